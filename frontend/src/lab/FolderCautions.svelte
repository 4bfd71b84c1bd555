<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { go } from '../screen.svelte';

  const folder = new Resource(() => call('folder', {}));
</script>

{#each folder.value?.cautions ?? [] as caution (caution)}
  <section class="callout warn row" aria-label={t().lab.pages.folder}>
    <p class="grow">{caution}</p>
    <button onclick={() => go('lab/folder')}>{t().folder.see}</button>
  </section>
{/each}
