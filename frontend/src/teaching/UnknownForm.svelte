<!-- Asks what a book of no known form records, or which of the lab's templates to try on it. -->
<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import type { EditionOffer } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { useTeaching } from './teaching.svelte';

  const { editions, fault }: { editions: EditionOffer[]; fault?: string } = $props();
  const teaching = useTeaching();
  const templates = new Resource(() => call('template/list', {}));

  async function use(name: string) {
    teaching.change(await call('template/open', { name }));
    teaching.kept = teaching.taught;
  }
</script>

<div class="stack">
  <p class="callout" class:bad={fault} class:info={!fault}>{fault ?? t().teaching.unknown}</p>
  <h2>{t().teaching.whichKind}</h2>
  {#each editions as edition (edition.kind + edition.regulation)}
    <button class="row" onclick={() => teaching.begin(edition)}>
      <span class="grow">{edition.subject}</span>
      <span class="muted small">{edition.regulation}</span>
    </button>
  {/each}
  {#if templates.value?.length}
    <select
      aria-label={t().teaching.tryTemplate}
      value=""
      onchange={(event) => attempt(use(event.currentTarget.value))}
    >
      <option value="" disabled>{t().teaching.tryTemplate}</option>
      {#each templates.value as { name } (name)}<option>{name}</option>{/each}
    </select>
  {/if}
</div>

<style>
  div {
    gap: 8px;
    padding: 12px;
    overflow: auto;
  }

  button {
    flex: none;
    height: 32px;
    text-align: left;
  }
</style>
