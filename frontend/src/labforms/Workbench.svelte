<script lang="ts">
  import { untrack } from 'svelte';
  import { call } from '../api/client';
  import { chooseFile } from '../api/files';
  import type { EditionOffer, LabformDesign } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { go } from '../screen.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { attempt, notices, tell } from '../ui/notices.svelte';
  import TopBar from '../ui/TopBar.svelte';
  import BoxSettings from './BoxSettings.svelte';
  import { Designer } from './designer.svelte';
  import Faults from './Faults.svelte';
  import FieldList from './FieldList.svelte';
  import FormSettings from './FormSettings.svelte';
  import { press } from './keys';
  import { kindsOf } from './kinds';
  import { addPage, blankPage, dealBackgrounds, isLandscape, pageName, setBackground } from './pages';
  import Paper from './Paper.svelte';
  import PdfDialog from './PdfDialog.svelte';
  import Samples from './Samples.svelte';

  const { design, editions }: { design: LabformDesign; editions: EditionOffer[] } = $props();

  const designer = untrack(() => new Designer(design));
  designer.sample = untrack(() => ({
    example: (editions.find(({ kind }) => design.kinds.includes(kind)) ?? editions[0])?.examples[0]?.key,
  }));

  let zoom = $state(1);
  let dialog = $state<'preview' | 'save' | 'leave'>();
  let usingAtOnce = $state(false);
  let omitted = $state(0);
  let paper = $state<Paper>();
  let desk: HTMLElement;

  const words = $derived(t().labforms);
  const pages = $derived(designer.design.pages);
  const scale = $derived((zoom * 96) / 25.4);
  const subjects = $derived(
    kindsOf(editions, designer.design.type).flatMap(({ kind, subject }) =>
      designer.design.kinds.includes(kind) ? subject : [],
    ),
  );
  const leave = () => go('lab/forms');

  async function bring() {
    const file = await chooseFile(words.bring);
    if (!file) return;
    const brought = await call('form/add-background', { input: file.id });
    const [first, second] = brought.pages;
    if (!first) return;
    omitted = brought.annotations;
    if (!designer.backgrounds.some(({ background }) => background === first.background)) {
      designer.backgrounds.push(...brought.pages);
    }
    designer.change(() => (second ? dealBackgrounds(pages, brought.pages) : setBackground(designer.page, first)));
    designer.selection = [];
  }

  function add(flows: boolean) {
    designer.change(() => designer.show(addPage(pages, blankPage(flows, flows))));
  }

  async function save() {
    const { name, version, sha256, inUse } = await call('form/save', designer.trial.design);
    designer.markSaved();
    if (usingAtOnce) await call('form/use', { digest: sha256, inUse: true });
    tell(words.saved(name, version, usingAtOnce || inUse));
  }

  /** Each box that is added by a click goes a line below the last, so that none hides another. */
  function usualPlace(): [number, number] {
    const last = designer.chosenBoxes.at(-1);
    return last ? [last.x, last.y + last.height + 5.5] : [40, desk.scrollTop / scale + 15];
  }
</script>

<svelte:window
  onkeydown={(event) => notices.openDialogs || press(designer, event)}
  onbeforeunload={(event) => designer.unsaved && event.preventDefault()}
/>

<TopBar>
  <button onclick={() => (designer.unsaved ? (dialog = 'leave') : leave())}>‹ {t().lab.pages.forms}</button>
  <h1>{designer.design.name || words.untitled}</h1>
  <span class="grow small" role="status">{designer.unsaved ? words.unsaved : ''}</span>
  <Samples {designer} {editions} />
  <button disabled={!designer.canUndo} onclick={() => designer.undo()}>{words.undo}</button>
  <button disabled={!designer.canRedo} onclick={() => designer.redo()}>{words.redo}</button>
  <button onclick={() => (dialog = 'preview')}>{words.preview}</button>
  <button onclick={() => (dialog = 'save')}>{words.save}…</button>
</TopBar>

<div class="bench">
  <FieldList {designer} placeOf={(x, y) => paper?.placeOf(x, y)} {usualPlace} />
  <main>
    <nav class="row" aria-label={words.pages}>
      {#each pages as page, i (i)}
        <button aria-current={i === designer.pageIndex && 'page'} onclick={() => designer.show(i)}>
          {pageName(page, i)}
        </button>
      {/each}
      <button class="quiet" onclick={() => add(false)}>{words.addInner}</button>
      {#if !pages.some((page) => page.area && isLandscape(page))}
        <button class="quiet" onclick={() => add(true)}>{words.addLandscape}</button>
      {/if}
      <span class="grow"></span>
      <button class:primary={!designer.backgrounds.length} onclick={() => attempt(bring())}>{words.bring}…</button>
      <select aria-label={words.zoom} bind:value={zoom}>
        {#each [0.55, 0.75, 1, 1.5, 2] as share (share)}<option value={share}>{Math.round(share * 100)}%</option>{/each}
      </select>
    </nav>
    {#if !designer.backgrounds.length}<p class="callout info">{words.firstStep}</p>{/if}
    {#if omitted}<p class="callout warn" role="note">{words.omitted(omitted)}</p>{/if}
    <div class="desk" bind:this={desk}><Paper bind:this={paper} {designer} {scale} /></div>
  </main>
  <aside class="stack">
    {#if designer.chosen.length}
      <BoxSettings {designer} />
    {:else}
      <FormSettings {designer} {editions} />
    {/if}
    <Faults {designer} />
    <p class="muted small">{words.widest}</p>
  </aside>
</div>

{#if dialog === 'preview'}
  <PdfDialog
    title={words.preview}
    hint={words.previewHint}
    make={() => call('form/preview', designer.trial)}
    onclose={() => (dialog = undefined)}
  />
{:else if dialog === 'save'}
  <FormDialog title={words.save} onsubmit={save} onclose={() => (dialog = undefined)}>
    {#if designer.design.type && subjects.length}
      <p><b>{words.savedFor(words.types[designer.design.type], subjects.join(words.comma))}</b></p>
    {/if}
    <p>{words.saveHint}</p>
    <Faults {designer} />
    <label class="row"><input type="checkbox" bind:checked={usingAtOnce} />{words.useAtOnce}</label>
  </FormDialog>
{:else if dialog === 'leave'}
  <FormDialog
    title={words.unsaved}
    action={words.discard}
    onsubmit={async () => leave()}
    onclose={() => (dialog = undefined)}
  >
    <p>{words.leaveHint}</p>
  </FormDialog>
{/if}

<style>
  .bench {
    display: grid;
    flex: 1;
    grid-template-columns: 230px minmax(0, 1fr) 280px;
    grid-template-rows: minmax(0, 1fr);
    min-height: 0;
  }

  main {
    display: flex;
    flex-direction: column;
  }

  nav {
    flex-wrap: wrap;
    padding: 6px 10px;
    border-bottom: 1px solid var(--line);
  }

  nav [aria-current='page'] {
    border-color: var(--accent);
    background: var(--accent-wash);
    font-weight: 600;
  }

  .desk {
    flex: 1;
    padding: 14px;
    overflow: auto;
    background: var(--line);
  }

  aside {
    padding: 10px 12px;
    overflow: auto;
    border-left: 1px solid var(--line);
    background: var(--paper);
  }
</style>
