<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import type { FolderChange } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { lab } from './lab.svelte';

  const folder = new Resource(() => call('folder', {}));
  const disabled = $derived(!lab.may('administrator'));
  let planned = $state.raw<FolderChange>();

  async function plan(offered: boolean) {
    const change = await call('folder/plan', { offered });
    if (change.id) planned = change;
  }

  /** The archive is opened afresh, so nothing that the page holds still stands. */
  async function change() {
    await call('folder/change', { change: planned?.id ?? '' });
    location.reload();
  }
</script>

<section class="card stack" aria-label={t().lab.pages.folder}>
  <h2>{t().lab.pages.folder}</h2>
  <p class="muted small">{t().folder.hint}</p>
  {#if folder.value}
    {@const { path, shared, offered, canChoose, cautions } = folder.value}
    <p hidden={!path}>
      <b>{path}</b>
      {#if shared}<span class="tag good">{t().folder.shared}</span>{/if}
      {#if offered}<span class="tag warn">{t().folder.own}</span>{/if}
    </p>
    {#each cautions as caution (caution)}<p class="callout warn">{caution}</p>{/each}
    {#if offered || canChoose}
      <div class="row">
        {#if offered}<button {disabled} onclick={() => attempt(plan(true))}>{t().folder.share}…</button>{/if}
        {#if canChoose}<button {disabled} onclick={() => attempt(plan(false))}>{t().folder.choose}…</button>{/if}
      </div>
    {/if}
    {#if !canChoose}<p class="muted small">{t().folder.elsewhere}</p>{/if}
  {:else if folder.error}
    <p class="callout bad">{folder.error}</p>
  {/if}
</section>

{#if planned}
  <FormDialog title={t().folder.change} width={560} onsubmit={change} onclose={() => (planned = undefined)}>
    <p>{planned.copies ? t().folder.copies(planned.path) : t().folder.uses(planned.path)}</p>
    {#each planned.cautions as caution (caution)}<p class="callout warn">{caution}</p>{/each}
  </FormDialog>
{/if}

<style>
  section {
    max-width: 720px;
    overflow-wrap: anywhere;
  }
</style>
