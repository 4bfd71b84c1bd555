<!-- The customary particulars that a certificate would go without. With `linked`, each leads to its field. -->
<script lang="ts">
  import type { Standing } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';

  const { missing = [], linked = false }: { missing: Standing['missing']; linked?: boolean } = $props();
  const job = useJob();
</script>

{#if missing.length}
  <p class="callout warn" role="note">
    {t().particulars.missing}{#each missing as { at, message }, i (i)}
      {i ? t().particulars.between : ''}{#if linked && at}
        <button class="plain link" onclick={() => job.show(at)}>{message}</button>
      {:else}{message}{/if}
    {/each}
  </p>
{/if}
