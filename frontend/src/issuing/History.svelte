<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';
  import Differences from './Differences.svelte';
  import Events from './Events.svelte';
  import Plots from './Plots.svelte';

  const job = useJob();
  const onshow = (at: string) => job.show(at);

  let from = $state(1);
  let to = $derived(job.revision);
  let settings = $state<Record<string, string>>({});
  const events = new Resource(() => (void job.view, call('job/history', { job: job.id })));
  const comparison = new Resource(() => call('job/compare', { job: job.id, from: from ?? 0, to: to ?? 0, settings }));
</script>

<section class="card stack" aria-label={t().history.compare}>
  <div class="row" data-typing="true">
    <h2 class="grow">{t().history.compare}</h2>
    <label>{t().history.from} <input type="number" min="1" max={job.revision} bind:value={from} /></label>
    <label>{t().history.to} <input type="number" min="1" max={job.revision} bind:value={to} /></label>
  </div>
  {#if job.revision === 1}
    <p class="muted">{t().history.single}</p>
  {:else if comparison.value}
    {#each ['record', 'results'] as const as part (part)}
      <div>
        <h3>{t().history[part]}</h3>
        {#if !comparison.value[part].length}<p class="muted">{t().history.same}</p>{/if}
        <Differences differences={comparison.value[part]} most={12} {onshow} />
      </div>
    {/each}
  {:else if comparison.error}
    <p class="callout warn">{comparison.error}</p>
  {/if}
</section>
{#if comparison.value?.record.some(({ at }) => at.startsWith('/data'))}
  <Plots panel={comparison.value.capacity} bind:settings />
{/if}
<Events {events} {onshow} />

<style>
  input {
    width: 64px;
  }
</style>
