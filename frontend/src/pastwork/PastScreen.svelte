<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { go, screen } from '../screen.svelte';
  import TopBar from '../ui/TopBar.svelte';
  import Compare from './Compare.svelte';
  import History from './History.svelte';

  const tabs = ['compare', 'history'] as const;
</script>

<TopBar>
  <button onclick={() => go('')}>‹ {t().home.jobs}</button>
  <h1 class="grow">{t().past.title}</h1>
</TopBar>

<main class="stack">
  <div class="row" role="tablist">
    {#each tabs as tab (tab)}
      <button role="tab" aria-selected={screen.path === `past/${tab}`} onclick={() => go(`past/${tab}`)}>
        {t().past.tabs[tab]}
      </button>
    {/each}
  </div>
  {#if screen.path === 'past/history'}<History />{:else}<Compare />{/if}
</main>

<style>
  main {
    flex: 1;
    min-height: 0;
    padding: 14px;
    overflow: auto;
  }

  [aria-selected='true'] {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
</style>
