<!-- The terms on which a lab's key is trusted: until when, in whose name, and on which PCs. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import type { TrustedKey } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { lab } from '../lab/lab.svelte';
  import Field from '../ui/Field.svelte';
  import Fingerprint from '../ui/Fingerprint.svelte';
  import FormDialog from '../ui/FormDialog.svelte';

  const { key, onchange, onclose }: { key: TrustedKey; onchange: () => void; onclose: () => void } = $props();
  const terms = $state(
    untrack(() => ({
      retiredFrom: key.retiredFrom ?? '',
      names: key.otherNames?.join('\n') ?? '',
      shared: key.shared ?? false,
    })),
  );
  let password = $state('');

  const doubted = new Resource(async () => {
    const { retiredFrom } = terms;
    const typed = key.own && /^\d{4}-\d\d-\d\d$/.test(retiredFrom);
    return typed ? call('trust/doubted', { fingerprint: key.fingerprint, retiredFrom }) : 0;
  });

  async function save() {
    const { names, ...rest } = terms;
    await call('trust/terms', { fingerprint: key.fingerprint, otherNames: names.split('\n'), password, ...rest });
    await lab.keep(call('lab', {}));
    onchange();
  }
</script>

<FormDialog title={t().verify.keySettings} action={t().verify.save} onsubmit={save} {onclose}>
  <div>{key.name}<Fingerprint value={key.fingerprint} /></div>
  <Field
    label={t().verify.retiredFrom}
    hint={t().verify.retiredHint}
    placeholder="YYYY-MM-DD"
    bind:value={terms.retiredFrom}
  />
  {#if doubted.value}<p class="callout warn">{t().verify.doubted(doubted.value)}</p>{/if}
  <Field label={t().verify.otherNames} hint={t().verify.otherNamesHint}>
    {#snippet control(id)}<textarea {id} class="box" rows="2" bind:value={terms.names}></textarea>{/snippet}
  </Field>
  {#if key.own}
    <Field label={t().verify.shared} hint={t().verify.sharedHint}>
      {#snippet control(id)}<input {id} type="checkbox" bind:checked={terms.shared} />{/snippet}
    </Field>
  {/if}
  {#if lab.inUse}<Field label={t().account.administrator} type="password" required bind:value={password} />{/if}
</FormDialog>

<style>
  [type='checkbox'] {
    justify-self: start;
    margin-top: 7px;
  }
</style>
