<script lang="ts">
  import { call } from '../api/client';
  import { chooseFile } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import type { Input } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import Field from '../ui/Field.svelte';
  import Fingerprint from '../ui/Fingerprint.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { attempt } from '../ui/notices.svelte';
  import KeyList from '../verify/KeyList.svelte';
  import { lab } from './lab.svelte';

  const key = $derived(lab.now.key);
  const disabled = $derived(!lab.inUse || !lab.may('administrator'));
  const trust = new Resource(() => call('trust', {}));
  const own = $derived(trust.value?.labs.filter((key) => key.own) ?? []);
  let asked = $state<{ file?: Input; password: string; filePassword: string }>();

  const ask = (file?: Input) => (asked = { file, password: '', filePassword: '' });

  async function load() {
    const file = await chooseFile(t().key.load);
    if (file) ask(file);
  }

  async function set() {
    if (!asked) return;
    const { file, ...passwords } = asked;
    await lab.keep(call('lab/key', { input: file?.id, ...passwords }));
    trust.reload();
  }
</script>

<section class="card stack" aria-label={t().lab.pages.key}>
  <h2>{t().lab.pages.key}</h2>
  <p class="muted small">{t().key.hint}</p>
  {#if key}
    <dl class="facts">
      <dt>{t().key.subject}</dt>
      <dd>{key.subject}</dd>
      <dt>{t().key.fingerprint}</dt>
      <dd><Fingerprint value={own[0]?.fingerprint ?? ''} /></dd>
      {#if key.validUntil}
        <dt>{t().archive.validUntil}</dt>
        <dd>{key.validUntil}</dd>
      {/if}
    </dl>
    {#if key.retiredFrom}<p class="callout warn">{t().key.retired(key.retiredFrom)}</p>{/if}
    {#if key.inOtherName}<p class="callout warn">{t().key.inOtherName}</p>{/if}
  {:else}
    <p class="callout info">{lab.inUse ? t().key.none : t().key.needsPeople}</p>
  {/if}
  <div class="row">
    <button class:primary={!key || !!key.retiredFrom} {disabled} onclick={() => ask()}>{t().key.make}…</button>
    <button {disabled} onclick={() => attempt(load())}>{t().key.load}…</button>
  </div>
</section>

{#if own.length}
  <section class="card stack" aria-label={t().key.all}>
    <h2>{t().key.all}</h2>
    <p class="muted small">{t().key.allHint}</p>
    <KeyList keys={own} labs onchange={() => trust.reload()} />
  </section>
{:else if trust.error}
  <p class="callout bad">{trust.error}</p>
{/if}

{#if asked}
  <FormDialog title={asked.file ? t().key.load : t().key.make} onsubmit={set} onclose={() => (asked = undefined)}>
    {#if key}<p class="callout warn">{t().key.replaces}</p>{/if}
    {#if asked.file}
      <Field label={t().key.filePassword} hint={asked.file.name} type="password" bind:value={asked.filePassword} />
    {/if}
    <Field label={t().account.administrator} type="password" required bind:value={asked.password} />
  </FormDialog>
{/if}
