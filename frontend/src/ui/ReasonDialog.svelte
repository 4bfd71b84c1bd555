<!-- Asks for the reason of something that is stored with the name of whoever does it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { t } from '../i18n/language.svelte';
  import { lab } from '../lab/lab.svelte';
  import Field from './Field.svelte';
  import FormDialog from './FormDialog.svelte';

  interface Props {
    title: string;
    placeholder: string;
    /** The dialog awaits it, and shows its failure. */
    save: (reason: string) => Promise<unknown>;
    onclose: () => void;
    children: Snippet;
  }
  const { title, placeholder, save, onclose, children }: Props = $props();

  let reason = $state('');
</script>

<FormDialog {title} width={560} onsubmit={() => save(reason)} {onclose}>
  {@render children()}
  <Field
    label={t().doubts.reason}
    hint={t().doubts.stored(lab.me?.name)}
    {placeholder}
    required
    printed
    bind:value={reason}
  />
</FormDialog>
