<script lang="ts">
  import { call } from '../api/client';
  import { chooseFile, finished, save } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { attempt } from '../ui/notices.svelte';
  import KeyList from './KeyList.svelte';

  const { onchange }: { onchange: () => void } = $props();
  const trust = new Resource(() => call('trust', {}));

  function changed() {
    trust.reload();
    onchange();
  }

  async function add() {
    const input = await chooseFile(t().verify.addLab);
    if (!input) return;
    await call('trust/add', { input: input.id });
    changed();
  }

  const exportOwn = async () => save(await finished(call('trust/export', {})));
</script>

{#if trust.value}
  <section class="card stack" aria-label={t().verify.labs}>
    <h2>{t().verify.labs}</h2>
    <KeyList keys={trust.value.labs} labs onchange={changed} />
    <div class="row">
      <button onclick={() => attempt(add())}>{t().verify.addLab}</button>
      {#if trust.value.labs.some((key) => key.own)}
        <button onclick={() => attempt(exportOwn())}>{t().verify.exportOwn}</button>
      {/if}
    </div>
    <p class="muted small">{t().verify.labsHint}</p>
  </section>
  <section class="card stack" aria-label={t().verify.people}>
    <h2>{t().verify.people}</h2>
    <KeyList keys={trust.value.people} onchange={changed} />
    <p class="muted small">{t().verify.peopleHint}</p>
  </section>
{:else if trust.error}
  <p class="callout bad">{trust.error}</p>
{/if}
