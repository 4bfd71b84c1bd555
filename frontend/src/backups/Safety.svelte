<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { attempt, tell } from '../ui/notices.svelte';
  import { localTime } from '../ui/time';
  import Damage from './Damage.svelte';
  import Lost from './Lost.svelte';

  const safety = new Resource(() => call('backup/safety', {}));
  let last = $state<number | null>(null);
  let lastCalibration = $state<number | null>(null);

  async function confirm(event: SubmitEvent) {
    event.preventDefault();
    if (last === null) return;
    await call('backup/confirm-numbers', { last, lastCalibration: lastCalibration ?? undefined });
    safety.reload();
    tell(t().backups.nextIs((await call('backup/safety', {})).nextNumber));
  }
</script>

{#if safety.value}
  {@const { fault, unconfirmed, nextNumber, nextCalibration, damaged, lastOffsite } = safety.value}
  {#if fault && !damaged}<p class="callout bad">{t().backups.failed(fault)}</p>{/if}
  {#if unconfirmed}
    <form class="card stack" onsubmit={(event) => attempt(confirm(event))}>
      <p class="callout warn">{t().backups.unconfirmed(nextNumber)}</p>
      {#if nextCalibration}
        <label class="row">
          {t().particulars.lastCalibration(nextCalibration)}<input
            type="number"
            min="0"
            required
            bind:value={lastCalibration}
          />
        </label>
      {/if}
      <div class="row">
        <label class="row">{t().backups.lastSerial}<input type="number" min="0" required bind:value={last} /></label>
        <button class="primary">{t().backups.confirm}</button>
      </div>
    </form>
  {/if}
  <Damage />
  <Lost onchange={() => safety.reload()} />
  {#if lastOffsite}<p class="muted">{t().backups.lastOffsite(localTime(lastOffsite))}</p>{/if}
{:else if safety.error}
  <p class="callout bad">{safety.error}</p>
{/if}
