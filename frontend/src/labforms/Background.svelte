<script lang="ts">
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';

  const { digest, index, pixels }: { digest: string; index: number; pixels: number } = $props();

  const wanted = $derived(Math.round(pixels * devicePixelRatio));
  const drawn = new Resource(async () => {
    const page = [digest, index, wanted] as const;
    return (await import('./pdf')).draw(...page);
  });
</script>

<div
  role="img"
  aria-label={t().labforms.background}
  aria-busy={drawn.loading}
  {@attach (holder) => holder.replaceChildren(drawn.value ?? '')}
></div>
{#if drawn.error}<p class="callout bad" role="alert">{t().labforms.notDrawn} {drawn.error}</p>{/if}

<style>
  div,
  div > :global(canvas) {
    position: absolute;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
</style>
