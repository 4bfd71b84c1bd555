<!-- Asks for a template's name, and says so if that would replace another. -->
<script lang="ts">
  import { untrack, type Snippet } from 'svelte';
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';

  interface Props {
    title: string;
    suggested: string;
    keep: (name: string, replace: boolean) => Promise<unknown>;
    onclose: () => void;
    children?: Snippet;
    others?: Snippet;
  }
  const { title, suggested, keep, onclose, children, others }: Props = $props();
  const templates = new Resource(() => call('template/list', {}));

  let name = $state(untrack(() => suggested));
  const replaces = $derived(templates.value?.some((template) => template.name === name.trim()) ?? false);
</script>

<FormDialog
  {title}
  action={replaces ? t().teaching.replace : t().teaching.save}
  width={520}
  onsubmit={() => keep(name, replaces)}
  {onclose}
  {others}
>
  <Field label={t().teaching.name} required maxlength={60} placeholder={t().teaching.nameExample} bind:value={name} />
  {#if replaces}<p class="callout warn">{t().teaching.replaces(name.trim())}</p>{/if}
  {@render children?.()}
</FormDialog>
