<!-- What does not fit, each leading to its box, and what the form has no box for. -->
<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import type { Designer } from './designer.svelte';

  const { designer }: { designer: Designer } = $props();

  const fitting = $derived(designer.fitting.value);
  const misfits = $derived(
    fitting?.pages.flatMap(({ boxes }, page) => boxes.flatMap((box, i) => (box.fault ? { ...box, page, i } : []))) ??
      [],
  );
  const flowing = $derived(designer.fields.filter(({ flows }) => flows).map(({ label }) => label));
</script>

{#if designer.fitting.error}<p class="callout bad" role="alert">{designer.fitting.error}</p>{/if}
{#each misfits as { name, fault, page, i } (`${page} ${i}`)}
  <p class="callout bad small" role="alert">
    <button type="button" class="plain" onclick={() => designer.show(page, [i])}><b>{name}</b> {fault}</button>
  </p>
{:else}
  {#if fitting?.fault}<p class="callout warn small" role="note">{fitting.fault}</p>{/if}
{/each}
{#if flowing.length}
  <p class="callout info small" role="note">{t().labforms.flowing(flowing.join(t().labforms.comma))}</p>
{/if}
