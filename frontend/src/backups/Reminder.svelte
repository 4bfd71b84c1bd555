<!-- Says on the home screen what is wrong with the archive, or that its backups all lie on its own disk. -->
<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { go } from '../screen.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { localTime } from '../ui/time';
  import { saveElsewhere } from './save';

  const safety = new Resource(() => call('backup/safety', {}));
  const troubles = $derived.by(() => {
    if (!safety.value) return [];
    const { fault, damaged, lost, unconfirmed } = safety.value;
    const issued = lost.filter(({ stage }) => stage !== 'begun').length;
    return [
      fault && (damaged ? fault : t().backups.failed(fault)),
      issued && t().mending.lacks(issued),
      unconfirmed && t().mending.unconfirmed,
    ].filter(Boolean);
  });
  let busy = $state(false);

  async function save() {
    busy = true;
    await saveElsewhere().finally(() => (busy = false));
    safety.reload();
  }
</script>

{#if troubles.length}
  <section class="callout bad row" aria-label={t().backups.attention}>
    <div class="grow">
      {#each troubles as trouble (trouble)}<p>{trouble}</p>{/each}
    </div>
    <button class="primary" onclick={() => go('backups')}>{t().mending.settle}</button>
  </section>
{/if}
{#if safety.value?.offsiteDue}
  {@const { lastOffsite } = safety.value}
  <section class="callout warn row" aria-label={t().backups.title}>
    <p class="grow">{t().backups.overdue(lastOffsite && localTime(lastOffsite).slice(0, 10))}</p>
    <button disabled={busy} onclick={() => attempt(save())}>{t().backups.save}</button>
  </section>
{/if}
