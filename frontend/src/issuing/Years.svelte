<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';
  import Plots from './Plots.svelte';

  const job = useJob();
  let settings = $state<Record<string, string>>({});
  const panel = new Resource(() => (void job.revision, call('job/years', { job: job.id, settings })));
</script>

{#if panel.value?.blocks.length}
  <Plots panel={panel.value} bind:settings />
{:else}
  <p class="muted">{panel.loading ? t().app.loading : panel.error || t().history.noYears}</p>
{/if}
