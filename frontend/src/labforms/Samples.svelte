<!-- Chooses the job or the example whose values show in the boxes. -->
<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import type { EditionOffer } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import type { Designer } from './designer.svelte';

  const { designer, editions }: { designer: Designer; editions: EditionOffer[] } = $props();

  let words = $state('');
  const listing = new Resource((signal) => call('jobs', { words }, undefined, signal));
  const jobs = $derived(listing.value?.jobs.filter((job) => editions.some(({ kind }) => kind === job.kind)) ?? []);

  const chosen = () => designer.sample.job ?? designer.sample.example ?? '';
  const choose = (key: number | string) =>
    (designer.sample = typeof key === 'number' ? { job: key } : { example: key });
</script>

<label class="row">
  {t().labforms.sample}
  <select bind:value={chosen, choose}>
    {#if jobs.length}
      <optgroup label={t().labforms.archiveJobs}>
        {#each jobs as { id, tankNo, client, date } (id)}<option value={id}>{tankNo} · {client} · {date}</option>{/each}
      </optgroup>
    {/if}
    {#each editions as { subject, regulation, examples } (regulation)}
      <optgroup label={t().labforms.examplesOf(subject)}>
        {#each examples as { key, title } (key)}<option value={key}>{title}</option>{/each}
      </optgroup>
    {/each}
  </select>
</label>
{#if words || listing.value?.more}
  <input type="search" aria-label={t().labforms.seekJob} placeholder={t().labforms.seekJob} bind:value={words} />
{/if}

<style>
  select {
    width: 240px;
  }

  select,
  input {
    color: var(--ink);
  }
</style>
