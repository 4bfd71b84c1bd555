<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { go } from '../screen.svelte';

  const safety = new Resource(() => call('backup/safety', {}));

  // A backup fails in the background, at any time.
  $effect(() => {
    const looking = setInterval(() => safety.reload(), 15_000);
    return () => clearInterval(looking);
  });
</script>

<button onclick={() => go('backups')}>
  {t().backups.title}
  {#if safety.error || safety.value?.fault || safety.value?.unconfirmed || safety.value?.lost.length}
    <span class="tag bad" title={safety.error || undefined}>
      {t().backups.attention}
    </span>
  {/if}
</button>
