<!-- The book, sheet by sheet, with a line that says what the selected cell was read as. -->
<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { nameOf } from './address';
  import SheetGrid from './SheetGrid.svelte';
  import { useTeaching } from './teaching.svelte';

  const teaching = useTeaching();
  const { selection } = $derived(teaching);
  const sheet = $derived(teaching.sheets[teaching.sheetIndex]);
  const marks = $derived(selection ? teaching.marksAt(selection) : []);
  const written = $derived(selection && sheet?.at({ row: selection.top, column: selection.left })?.text);
  const states = ['read', 'unread', 'aside'] as const;

  function turnTo(index: number) {
    [teaching.sheetIndex, teaching.selection, teaching.choices] = [index, undefined, undefined];
  }
</script>

<section aria-label={t().teaching.book}>
  <div class="row line">
    {#if selection}
      <span class="address">{nameOf(selection)}</span>
      <span class="written">{written}</span>
      <span class="grow meaning">{marks.map(({ name }) => name ?? t().teaching.states.aside).join('；')}</span>
      {#if marks.length && teaching.template && !teaching.choices}
        <button class="quiet" onclick={() => teaching.ask()}>{t().teaching.again}</button>
      {/if}
    {:else if teaching.template}
      <span class="muted">{t().teaching.howTo}</span>
    {/if}
  </div>
  {#if sheet}{#key sheet}<SheetGrid {sheet} />{/key}{/if}
  <div class="row foot">
    <nav class="row grow" aria-label={t().transfer.sheet}>
      {#each teaching.sheets as { outline, index } (index)}
        {@const unread = teaching.unread.filter(({ sheet }) => sheet === outline.name).length}
        <button aria-current={index === teaching.sheetIndex && 'page'} onclick={() => turnTo(index)}>
          {outline.name || teaching.input.name}
          {#if outline.hidden}<span class="tag">{t().teaching.hidden}</span>{/if}
          {#if unread}<span class="tag warn" aria-hidden="true">{unread}</span>{/if}
        </button>
      {/each}
    </nav>
    {#each states as state (state)}<span class="key small" data-state={state}>{t().teaching.states[state]}</span>{/each}
  </div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .line {
    flex: none;
    gap: 12px;
    height: 32px;
    padding: 0 10px;
    border-bottom: 1px solid var(--line);
    background: var(--paper);
  }

  .line span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .address {
    flex: none;
    font-weight: 600;
  }

  .written {
    max-width: 40%;
  }

  .meaning {
    color: var(--good);
  }

  .foot {
    padding-right: 10px;
    border-top: 1px solid var(--line);
  }

  nav {
    gap: 0;
    overflow-x: auto;
  }

  nav button {
    height: 30px;
    border-width: 0 1px 0 0;
    border-radius: 0;
    background: none;
  }

  nav button[aria-current='page'] {
    background: var(--paper);
    box-shadow: inset 0 2px var(--accent);
    font-weight: 600;
  }

  .key {
    padding: 0 6px;
    white-space: nowrap;
  }

  section :global([data-state='read'][data-state]) {
    background-color: var(--good-wash);
  }

  section :global([data-state='unread'][data-state]) {
    background-color: #fde3b3;
    color: #6b3900;
    font-weight: 600;
  }

  section :global([data-state='aside'][data-state]) {
    background-color: var(--faint);
    color: var(--last);
  }

  section :global([data-state='planned'][data-state]) {
    background-color: #c9def7;
  }
</style>
