<!-- Gives a field the value that it always has on this form, and that the form does not state. -->
<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import TargetPicker from './TargetPicker.svelte';
  import { useTeaching } from './teaching.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const teaching = useTeaching();

  let key = $state(teaching.wanted);
  let value = $state('');
  const target = $derived(teaching.target(key));

  function fix() {
    if (!target) return Promise.reject(new Error(t().teaching.chooseField));
    return Promise.resolve(teaching.fix(key, value));
  }
</script>

<FormDialog title={t().teaching.fixTitle} action={t().teaching.take} width={520} onsubmit={fix} {onclose}>
  <p class="muted">{t().teaching.fixHint}</p>
  {#if target?.options}
    <Field label={target.title}>
      {#snippet control(id)}
        <select {id} required bind:value>
          {#each target.options ?? [] as { key, title } (key)}<option value={key}>{title}</option>{/each}
        </select>
      {/snippet}
    </Field>
  {:else if target}
    <Field label={target.unit ? `${target.title}/${target.unit}` : target.title} required bind:value />
  {:else}
    <TargetPicker
      targets={teaching.reading?.targets.filter(({ fixable }) => fixable) ?? []}
      likely={[]}
      onpick={(picked) => (key = picked)}
    />
  {/if}
</FormDialog>
