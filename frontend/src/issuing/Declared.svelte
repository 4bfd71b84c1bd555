<!-- What a signer takes on with the record: its doubts, open or confirmed, and the readings that were not measured. -->
<script lang="ts">
  import type { Doubt } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';
  import UnreadValues from '../job/UnreadValues.svelte';

  const job = useJob();
  const { doubts, struck } = $derived(job.view);
  const doubted = $derived(doubts.filter(({ carried }) => !carried.length));
  /** One act of carrying over may declare many places, which share a row. */
  const acts = $derived.by(() => {
    const all = doubts.filter(({ carried }) => carried.length);
    const actOf = ({ reason, by }: Doubt) => `${by}\n${reason}`;
    return [...new Set(all.map(actOf))].map((act) => all.filter((doubt) => actOf(doubt) === act));
  });
  const ordered = $derived([...doubted.filter(({ reason }) => !reason), ...doubted.filter(({ reason }) => reason)]);
  /** More readings than this are folded away. */
  const few = 24;
</script>

{#snippet answer({ reason, by }: Doubt)}
  <td class="reason">
    {#if reason}
      <p>{reason}</p>
      <p class="muted small">{by || t().history.nobody}</p>
    {:else}
      <p class="muted">{t().doubts.unanswered}</p>
    {/if}
  </td>
{/snippet}

{#if doubts.length}
  <section class="card" aria-label={t().doubts.declared}>
    <h2>{t().doubts.declared} <span class="tag">{ordered.length + acts.length}</span></h2>
    <table class="list">
      <tbody>
        {#each ordered as doubt, i (i)}
          <tr>
            <td class="state">
              <span class="tag" class:warn={!doubt.reason}>
                {!doubt.reason ? t().doubts.open : doubt.unread ? t().doubts.wasSetAside : t().doubts.confirmed}
              </span>
            </td>
            <td>
              {#if doubt.unread}
                {doubt.name}
              {:else}
                <button class="plain link" onclick={() => job.show(doubt.at)}>{doubt.name}</button>
              {/if}
              <p class="small">{doubt.message}</p>
              <UnreadValues {doubt} />
            </td>
            {@render answer(doubt)}
          </tr>
        {/each}
        {#each acts as places, i (i)}
          {@const count = places.reduce((sum, { carried }) => sum + carried.length, 0)}
          <tr>
            <td class="state"><span class="tag">{t().last.carried}</span></td>
            <td>
              <details open={count <= few}>
                <summary>{t().last.unmeasured(count)}</summary>
                {#each places as { at, name, carried } (at)}
                  <p class="small">
                    <button class="plain link" onclick={() => job.show(at)}>{name}</button>
                    {carried.map(({ text }) => text).join(', ')}
                  </p>
                {/each}
              </details>
            </td>
            {#if places[0]}{@render answer(places[0])}{/if}
          </tr>
        {/each}
      </tbody>
    </table>
  </section>
{/if}

{#if struck.length}
  <section class="card" aria-label={t().doubts.amendments}>
    <h2>{t().doubts.amendments} <span class="tag">{struck.length}</span></h2>
    <table class="list">
      <tbody>
        {#each struck as note, i (i)}<tr><td class="small">{note}</td></tr>{/each}
      </tbody>
    </table>
  </section>
{/if}

<style>
  section {
    padding-bottom: 4px;
  }

  td {
    vertical-align: baseline;
    overflow-wrap: anywhere;
  }

  table.list tr:last-child td {
    border-bottom: 0;
  }

  table.list .state {
    width: 1%;
    padding-inline: 0;
  }

  .reason {
    width: 28%;
  }

  summary {
    cursor: pointer;
  }
</style>
