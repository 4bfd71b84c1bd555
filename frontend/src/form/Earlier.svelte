<!-- Offers the archive's certificates of the same tank number to a job that has no last period. -->
<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import type { FormBlock, FormEdit } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';
  import PastTable from '../pastwork/PastTable.svelte';
  import { attempt } from '../ui/notices.svelte';

  const { block }: { block: FormBlock } = $props();
  const job = useJob();

  const certificateAt = '/last_period/certificate';
  const recordAt = '/last_period/record';
  const cells = $derived(block.entries?.flatMap(({ cells }) => cells) ?? []);
  const named = (source: string) => cells.find(({ at }) => at === source)?.text;
  const linked = $derived(named(certificateAt));
  const past = new Resource(() => (void job.revision, call('job/past', { job: job.id })));
  const earlier = new Resource(() => (void job.revision, call('job/earlier', { job: job.id })));

  /** The last period has one source, so the one that is chosen takes the place of any other. */
  const link = (source: string, name: string) =>
    job.edit(...cells.map(({ at }): FormEdit => ({ op: 'set', at, text: at === source ? name : '' })));
</script>

{#if earlier.error || past.error}
  <p class="callout bad" role="alert">{earlier.error || past.error}</p>
{:else if earlier.value && !linked && !job.locked && (earlier.value.length || !past.value?.length)}
  <section class="card" aria-label={t().last.earlier}>
    <h2>{t().last.earlier}</h2>
    <p class="muted small">{earlier.value.length ? t().last.earlierHint : t().last.noEarlier}</p>
    {#if earlier.value.length}
      <table class="list">
        <thead>
          <tr>
            <th>{t().home.number}</th>
            <th>{t().home.client}</th>
            <th>{t().home.date}</th>
            <th>{t().archive.validUntil}</th>
            <th></th>
          </tr>
        </thead>
        <tbody>
          {#each earlier.value as { id, certificateNo, client, date, validUntil } (id)}
            <tr>
              <td>{certificateNo}</td>
              <td>{client}</td>
              <td>{date}</td>
              <td>{validUntil}</td>
              <td class="number">
                <button onclick={() => attempt(link(certificateAt, certificateNo))}>{t().last.link}</button>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
  </section>
{/if}
{#if past.value?.length && !job.locked}
  <section class="card" aria-label={t().past.ofThisTank}>
    <h2>{t().past.ofThisTank}</h2>
    <p class="muted small">{t().past.ofThisTankHint}</p>
    <PastTable works={past.value}>
      {#snippet actions({ name })}
        {#if named(recordAt) === name}
          <span class="tag good">{t().past.linked}</span>
        {:else}
          <button onclick={() => attempt(link(recordAt, name))}>{t().last.link}</button>
        {/if}
      {/snippet}
    </PastTable>
  </section>
{/if}
