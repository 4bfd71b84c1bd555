<!-- The terms on which a lab's key is trusted: until when, in whose name, and on which PCs. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { call } from '../api/client';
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

  async function save() {
    const { names, ...rest } = terms;
    await call('trust/terms', { fingerprint: key.fingerprint, otherNames: names.split('\n'), ...rest });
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
  <Field label={t().verify.otherNames} hint={t().verify.otherNamesHint}>
    {#snippet control(id)}<textarea {id} class="box" rows="2" bind:value={terms.names}></textarea>{/snippet}
  </Field>
  {#if key.own}
    <Field label={t().verify.shared} hint={t().verify.sharedHint}>
      {#snippet control(id)}<input {id} type="checkbox" bind:checked={terms.shared} />{/snippet}
    </Field>
  {/if}
</FormDialog>

<style>
  [type='checkbox'] {
    justify-self: start;
    margin-top: 7px;
  }
</style>
