<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Resource } from '../api/resource.svelte';
  import type { Event } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { localTime } from '../ui/time';
  import Differences from './Differences.svelte';

  interface Props {
    events: Resource<Event[]>;
    only?: (event: Event) => boolean;
    onshow?: (at: string) => void;
    /** Controls for the heading's line. */
    children?: Snippet;
  }
  const { events, only = () => true, onshow, children }: Props = $props();

  const notable = ['wrong_password', 'wrong_code', 'password_reset', 'account_recovered', 'clock_confirmed'];

  const page = 100;
  let listed = $state(page);
  const all = $derived(events.value?.filter(only) ?? []);
  const versioned = $derived(all.some(({ revision }) => revision));
</script>

<section class="card" aria-label={t().history.title}>
  <div class="row">
    <h2 class="grow">{t().history.title}</h2>
    {@render children?.()}
  </div>
  {#if events.error}<p class="callout bad">{events.error}</p>{/if}
  <table class="list">
    <thead>
      <tr>
        {#if versioned}<th class="number">{t().history.version}</th>{/if}
        <th>{t().history.when}</th>
        <th>{t().history.who}</th>
        <th>{t().history.what}</th>
      </tr>
    </thead>
    <tbody>
      {#each all.slice(0, listed) as { revision, at, name, kind, action, text, changes }, i (all.length - i)}
        <tr>
          {#if versioned}<td class="number">{revision || '—'}</td>{/if}
          <td class="muted">{localTime(at)}</td>
          <td>{name || t().history.nobody}</td>
          <td>
            <span class="tag" class:warn={notable.includes(kind)}>{action}</span>
            {text}
            <Differences differences={changes} most={4} {onshow} />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if all.length > listed}<button class="quiet" onclick={() => (listed += page)}>{t().history.earlier}</button>{/if}
</section>

<style>
  td {
    vertical-align: baseline;
    overflow-wrap: anywhere;
  }

  td:not(:last-child) {
    width: 1%;
    white-space: nowrap;
  }

  table.list thead th {
    position: static;
  }
</style>
