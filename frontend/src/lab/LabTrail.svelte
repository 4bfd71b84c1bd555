<script lang="ts">
  import { call, messageOf } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import type { Audit, Event } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import Events from '../issuing/Events.svelte';
  import { lab } from './lab.svelte';

  const kinds = {
    signIns: ['signed_in', 'signed_out', 'window_locked', 'wrong_password', 'wrong_code'],
    failures: ['wrong_password', 'wrong_code'],
    accounts: ['person', 'password', 'password_reset', 'recovery_code', 'account_recovered', 'trusted', 'distrusted'],
    reprints: ['reprinted'],
  };
  const routine = [...kinds.signIns, ...kinds.reprints];
  const filters = ['all', 'changes', 'accounts', 'signIns', 'failures', 'reprints'] as const;
  let filter = $state<(typeof filters)[number]>('all');
  const only = ({ kind }: Event) =>
    filter === 'all' || (filter === 'changes' ? !routine.includes(kind) : kinds[filter].includes(kind));

  const events = new Resource(() => (void lab.now, call('lab/history', {})));
  let audit = $state.raw<Promise<Audit>>();

  function check() {
    audit = call('lab/audit', {});
  }
</script>

<section class="card stack" aria-label={t().lab.pages.trail}>
  <div class="row">
    <h2 class="grow">{t().lab.pages.trail}</h2>
    <button class="primary" onclick={check}>{t().history.audit}</button>
  </div>
  <p class="muted small">{t().history.auditHint}</p>
  {#await audit}
    <p class="muted">{t().app.loading}</p>
  {:then found}
    {#if found}
      {#each found.faults as fault, i (i)}
        <p class="callout bad" role="alert">{fault}</p>
      {:else}
        <p class="callout good" role="status">{t().history.intact(found.entries)}</p>
      {/each}
      <p class="small"><span class="muted">{t().history.head}</span> {found.head}</p>
    {/if}
  {:catch error}
    <p class="callout bad" role="alert">{messageOf(error)}</p>
  {/await}
</section>
<Events {events} {only}>
  <select aria-label={t().history.show} bind:value={filter}>
    {#each filters as key (key)}<option value={key}>{t().history.filters[key]}</option>{/each}
  </select>
</Events>
