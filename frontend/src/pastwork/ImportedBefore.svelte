<!-- Says that the book being imported is already in the archive. It stops nothing. -->
<script lang="ts">
  import type { Imported } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { go, openJob } from '../screen.svelte';

  const { before }: { before: Imported[] } = $props();
</script>

{#if before.length}
  <section class="callout warn stack" aria-label={t().past.importedBefore}>
    {#each before as { job, message }, i (i)}
      <div class="row">
        <p class="grow">{message}</p>
        <button onclick={() => (job ? openJob(job) : go('past/history'))}>
          {job ? t().past.openJob : t().past.seeHistory}
        </button>
      </div>
    {/each}
  </section>
{/if}

<style>
  section {
    flex: none;
    gap: 4px;
    max-height: 110px;
    overflow: auto;
  }
</style>
