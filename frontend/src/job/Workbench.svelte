<script lang="ts">
  import { untrack } from 'svelte';
  import type { View } from '../api/types';
  import Damage from '../backups/Damage.svelte';
  import DocumentView from '../documents/DocumentView.svelte';
  import SendButton from '../exchange/SendButton.svelte';
  import Sheet from '../form/Sheet.svelte';
  import { language, t } from '../i18n/language.svelte';
  import Comments from '../issuing/Comments.svelte';
  import IssuingPage from '../issuing/IssuingPage.svelte';
  import Lock from '../issuing/Lock.svelte';
  import Panel from '../review/Panel.svelte';
  import { go } from '../screen.svelte';
  import Export from '../transfer/Export.svelte';
  import { attempt } from '../ui/notices.svelte';
  import TopBar from '../ui/TopBar.svelte';
  import { Job, provideJob, signingPage } from './job.svelte';
  import Navigation from './Navigation.svelte';
  import Results from './Results.svelte';
  import Working from './Working.svelte';

  const { opened }: { opened: View } = $props();

  const job = provideJob(new Job(untrack(() => opened)));
  const view = $derived(job.view);
  const sheet = $derived(view.form.sheets.find(({ key }) => key === job.page.key) ?? view.form.sheets[0]);
  const printed = $derived(view.documents.find(({ key }) => key === job.page.key));

  const blind = $derived(job.blind && job.page.key === signingPage.key);

  let exporting = $state(false);
  let shownIn = language.current;
  $effect(() => {
    if (language.current !== shownIn) untrack(() => attempt(job.refresh()));
    shownIn = language.current;
  });

  function shortcut(event: KeyboardEvent) {
    const key = event.key.toLowerCase();
    // Text that is still being typed has the browser's own undo.
    const typing = event.target instanceof Element && event.target.closest('[data-typing="true"], dialog');
    if (!(event.ctrlKey || event.metaKey) || typing || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    attempt(job.travel(key === 'y' || event.shiftKey ? 'redo' : 'undo'));
  }
</script>

<svelte:window onkeydown={shortcut} />

<TopBar>
  <button onclick={() => go('')}>‹ {t().job.back}</button>
  <h1>{view.job.tankNo || t().home.unnamed}</h1>
  <span class="about grow">{[view.job.client, view.subject, view.job.regulation].filter(Boolean).join(' · ')}</span>
  <span class="small saving" class:failed={job.failed} role="status">
    {job.pending ? t().job.saving : job.failed ? t().job.unsaved : t().job.saved}
  </span>
  <button title="Ctrl+Z" disabled={!view.canUndo || !!job.locked} onclick={() => attempt(job.travel('undo'))}>
    {t().job.undo}
  </button>
  <button title="Ctrl+Y" disabled={!view.canRedo || !!job.locked} onclick={() => attempt(job.travel('redo'))}>
    {t().job.redo}
  </button>
  <button onclick={() => (exporting = true)}>{t().transfer.export}</button>
  <SendButton />
  <button onclick={() => (job.page = signingPage)}>
    {t().signing.open(job.standing.value?.issuedAs ? t().mending.missing : t().states[view.job.state])}
  </button>
</TopBar>
<Lock />
<Damage job={job.id} onmended={() => attempt(job.refresh())} />
{#if exporting}<Export onclose={() => (exporting = false)} />{/if}

<div class="bench">
  <Navigation />
  {#key job.page.part + job.page.key}
    <main>
      {#if job.page.part === 'panel'}
        <Panel key={job.page.key} />
      {:else if job.page.part === 'document' && printed}
        <DocumentView topic={printed} />
      {:else if job.page.part === 'issuing'}
        <IssuingPage key={job.page.key} />
      {:else if sheet}
        <Sheet {sheet} />
      {/if}
    </main>
  {/key}
  <aside>
    {#if job.trail.length && !blind}<Working />{/if}
    <Comments />
    {#if blind}<p class="muted withheld">{t().keys.withheld}</p>{:else}<Results />{/if}
  </aside>
</div>

<style>
  h1,
  .about {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .about,
  .saving {
    color: #c5d3e2;
  }

  /* Text that is still being typed is not saved, so the bar must not say that it is. */
  :global(body:has(main :is(input, textarea)[data-typing='true'])) .saving:not(.failed) {
    opacity: 0;
  }

  .failed {
    padding: 0 6px;
    background: var(--bad);
    color: #fff;
  }

  .bench {
    display: grid;
    flex: 1;
    grid-template-columns: 164px minmax(0, 1fr) clamp(280px, 23vw, 420px);
    min-height: 0;
  }

  main {
    padding: 12px;
    overflow: auto;
  }

  .withheld {
    padding: 10px 14px;
  }

  aside {
    overflow: auto;
    border-left: 1px solid var(--line);
    background: var(--paper);
  }
</style>
