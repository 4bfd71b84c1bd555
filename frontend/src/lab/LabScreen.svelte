<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import Forms from '../labforms/Forms.svelte';
  import { go, screen } from '../screen.svelte';
  import TopBar from '../ui/TopBar.svelte';
  import Folder from './Folder.svelte';
  import Fonts from './Fonts.svelte';
  import Instruments from './Instruments.svelte';
  import { lab } from './lab.svelte';
  import LabKey from './LabKey.svelte';
  import LabTrail from './LabTrail.svelte';
  import People from './People.svelte';
  import Profile from './Profile.svelte';

  /** In the order of the set-up, which ends with the key. */
  const pages = [
    { key: 'profile', Page: Profile },
    { key: 'people', Page: People, next: 'lab/instruments' },
    { key: 'instruments', Page: Instruments, next: 'lab/key' },
    { key: 'key', Page: LabKey, next: '' },
    { key: 'forms', Page: Forms },
    { key: 'fonts', Page: Fonts },
    { key: 'folder', Page: Folder },
    { key: 'trail', Page: LabTrail },
  ] as const;
  const current = $derived(pages.find(({ key }) => screen.path === `lab/${key}`) ?? pages[0]);
</script>

<TopBar>
  <button onclick={() => go('')}>‹ {t().job.back}</button>
  <h1 class="grow">{t().lab.title}</h1>
</TopBar>

<div class="lab">
  <nav aria-label={t().lab.title}>
    {#each pages as { key } (key)}
      <button class="plain page" aria-current={key === current.key && 'page'} onclick={() => go(`lab/${key}`)}>
        {t().lab.pages[key]}
      </button>
    {/each}
  </nav>
  <main>
    <div class="stack">
      {#if !lab.may('administrator') && current.key !== 'trail'}
        <p class="callout info">{t().lab.onlyAdministrators}</p>
      {/if}
      {#if !lab.inUse && current.key === 'profile'}<Folder />{/if}
      <current.Page />
      {#if 'next' in current}
        {@const { next } = current}
        <div><button onclick={() => go(next)}>{next ? t().lab.next : t().lab.finish}</button></div>
      {/if}
    </div>
  </main>
</div>

<style>
  .lab {
    display: grid;
    flex: 1;
    grid-template-columns: 164px minmax(0, 1fr);
    min-height: 0;
  }

  nav {
    padding-top: 10px;
    border-right: 1px solid var(--line);
    background: var(--paper);
  }

  main {
    padding: 12px;
    overflow: auto;
  }

  .stack {
    max-width: 1200px;
  }
</style>
