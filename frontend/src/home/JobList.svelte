<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import type { EditionOffer } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { openJob } from '../screen.svelte';
  import { localTime } from '../ui/time';
  import { startJob } from './start';

  const { editions }: { editions: EditionOffer[] } = $props();

  let words = $state('');
  /** Where each page seen so far begins. */
  let offsets = $state([0]);
  const offset = $derived(offsets.at(-1) ?? 0);
  const listing = new Resource(() => call('jobs', { words, offset }));
</script>

<main>
  <div class="row tools">
    <h2 class="grow">{t().home.jobs}</h2>
    <input
      type="search"
      aria-label={t().home.search}
      placeholder={t().home.search}
      bind:value={words}
      oninput={() => (offsets = [0])}
    />
  </div>
  <div class="scroll">
    {#if listing.value?.jobs.length}
      {@const { jobs, more } = listing.value}
      <table class="list">
        <thead>
          <tr>
            {#each ['tank', 'client', 'kind', 'date', 'number', 'updated'] as const as column (column)}
              <th>{t().home[column]}</th>
            {/each}
            <th></th>
          </tr>
        </thead>
        <tbody>
          {#each jobs as job (job.id)}
            <tr ondblclick={() => openJob(job.id)}>
              <td>
                <button class="plain link" onclick={() => openJob(job.id)}>{job.tankNo || t().home.unnamed}</button>
              </td>
              <td>{job.client}</td>
              <td>{editions.find((e) => e.regulation === job.regulation)?.subject}</td>
              <td>{job.date}</td>
              <td>{job.certificateNo}</td>
              <td class="muted">{localTime(job.updatedAt)}</td>
              <td>
                <button class="quiet" title={t().home.nextPeriodHint} onclick={() => startJob({ after: job.id })}>
                  {t().home.nextPeriod}
                </button>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
      {#if more || offset}
        <div class="row tools">
          <button disabled={!offset} onclick={() => offsets.pop()}>{t().home.earlier}</button>
          <button disabled={!more} onclick={() => offsets.push(offset + jobs.length)}>{t().home.later}</button>
        </div>
      {/if}
    {:else if listing.error}
      <p class="callout bad">{listing.error}</p>
    {:else if listing.value}
      <div class="empty stack">
        <p class="muted">{words ? t().home.noMatch : t().home.empty}</p>
        {#if !words}
          <button class="primary" onclick={() => startJob({ example: editions[0]?.examples[0]?.key })}>
            {t().home.tryExample}
          </button>
        {/if}
      </div>
    {/if}
  </div>
</main>

<style>
  main {
    display: flex;
    flex-direction: column;
    min-height: 0;
    background: var(--paper);
  }

  .tools {
    padding: 10px;
  }

  input {
    width: 300px;
  }

  .scroll {
    flex: 1;
    overflow: auto;
  }

  tbody tr:hover {
    background: var(--ground);
  }

  .empty {
    align-items: center;
    margin-top: 24vh;
  }
</style>
