<!-- Reminds the lab, on the home screen, that its backups all lie on the archive's own disk. -->
<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { localTime } from '../ui/time';
  import { saveElsewhere } from './save';

  const safety = new Resource(() => call('backup/safety', {}));
  let busy = $state(false);

  async function save() {
    busy = true;
    await saveElsewhere().finally(() => (busy = false));
    safety.reload();
  }
</script>

{#if safety.value?.offsiteDue}
  {@const { lastOffsite } = safety.value}
  <section class="callout warn row" aria-label={t().backups.title}>
    <p class="grow">{t().backups.overdue(lastOffsite && localTime(lastOffsite).slice(0, 10))}</p>
    <button disabled={busy} onclick={() => attempt(save())}>{t().backups.save}</button>
  </section>
{/if}
