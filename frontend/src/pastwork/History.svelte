<!-- The past work that the archive holds. -->
<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import type { ArchivePastWork } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { openJob } from '../screen.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { attempt } from '../ui/notices.svelte';
  import PastTable from './PastTable.svelte';

  let words = $state('');
  /** Where each page that has been turned to begins. */
  let offsets = $state.raw([0]);
  let removals = $state(0);
  let removing = $state.raw<ArchivePastWork>();

  const offset = $derived(offsets.at(-1) ?? 0);
  const page = new Resource(() => (void removals, call('past/search', { words, offset })));

  const startNext = async (afterPast: string) => openJob((await call('job/start', { afterPast })).id);

  async function remove(name: string) {
    await call('past/remove', { name });
    removing = undefined;
    removals++;
  }
</script>

<div class="row">
  <p class="grow muted">{t().past.historyHint}</p>
  <input
    type="search"
    aria-label={t().past.search}
    placeholder={t().past.search}
    size="36"
    bind:value={words}
    oninput={() => (offsets = [0])}
  />
</div>
{#if page.error}
  <p class="callout bad" role="alert">{page.error}</p>
{:else if page.value}
  {@const { works, more } = page.value}
  {#if works.length}
    <PastTable {works}>
      {#snippet actions(work)}
        <button onclick={() => attempt(startNext(work.name))}>{t().past.startNext}</button>
        <button onclick={() => (removing = work)}>{t().past.remove}</button>
      {/snippet}
    </PastTable>
  {:else}
    <p class="callout info">{words || offset ? t().past.noneFound : t().past.noHistory}</p>
  {/if}
  <div class="row">
    {#if offset}<button onclick={() => (offsets = offsets.slice(0, -1))}>{t().past.previous}</button>{/if}
    {#if more}<button onclick={() => (offsets = [...offsets, offset + works.length])}>{t().past.next}</button>{/if}
  </div>
{/if}

{#if removing}
  {@const { name, tankNo, date } = removing}
  <Dialog title={t().past.removeTitle(tankNo, date)} onclose={() => (removing = undefined)}>
    <p>{t().past.removeHint}</p>
    <div class="row">
      <span class="grow"></span>
      <button onclick={() => (removing = undefined)}>{t().app.cancel}</button>
      <button class="primary" onclick={() => attempt(remove(name))}>{t().past.remove}</button>
    </div>
  </Dialog>
{/if}
