<script lang="ts">
  import { untrack } from 'svelte';
  import { call, messageOf } from '../api/client';
  import { t } from '../i18n/language.svelte';
  import { go } from '../screen.svelte';
  import TopBar from '../ui/TopBar.svelte';
  import Workbench from './Workbench.svelte';

  const { id }: { id: number } = $props();

  const opening = untrack(() => call('job/open', { job: id }));
</script>

{#snippet waiting(message: string)}
  <TopBar>
    <button onclick={() => go('')}>‹ {t().job.back}</button>
    <span class="grow">{message}</span>
  </TopBar>
{/snippet}

{#await opening}
  {@render waiting(t().app.loading)}
{:then view}
  <Workbench opened={view} />
{:catch error}
  {@render waiting('')}
  <p class="callout bad">{messageOf(error)}</p>
{/await}
