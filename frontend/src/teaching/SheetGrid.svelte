<!-- One sheet of the book. Only the cells in view are drawn, so a sheet of any size stays quick. -->
<script lang="ts">
  import type { BookCell, BookMark } from '../api/types';
  import { between, contains, type Position, type Range } from '../grid/range';
  import { t } from '../i18n/language.svelte';
  import { columnName } from '../transfer/block';
  import { attempt } from '../ui/notices.svelte';
  import { rangeOf, type Sheet } from './sheet.svelte';
  import { useTeaching } from './teaching.svelte';

  const { sheet }: { sheet: Sheet } = $props();
  const teaching = useTeaching();

  const [rowHeight, headWidth, letterWidth, padding, pageRows] = [22, 44, 7.3, 13, 20];
  const arrows: Record<string, [number, number]> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
  };

  let scroller: HTMLElement;
  let [scrollTop, scrollLeft, height, width] = $state([0, 0, 0, 0]);
  /** The corners of the selection: where it began, and where it has been taken to. */
  let [anchor, reach] = $state.raw<Position[]>([]);
  let dragging = false;

  const { name, rows, widths } = $derived(sheet.outline);
  const edges = $derived(
    widths.reduce((xs, n) => [...xs, (xs.at(-1) ?? 0) + Math.ceil(n * letterWidth + padding)], [0]),
  );
  const x = (column: number) => edges[Math.min(column, widths.length)] ?? 0;
  const columnAt = (at: number) =>
    Math.max(
      edges.findLastIndex((edge) => edge <= at),
      0,
    );
  const span = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

  const view = $derived({
    top: Math.floor(scrollTop / rowHeight),
    bottom: Math.min(Math.ceil((scrollTop + height) / rowHeight), rows - 1),
    left: columnAt(scrollLeft),
    right: Math.min(columnAt(scrollLeft + width), widths.length - 1),
  });
  const cells = $derived(sheet.cellsIn({ ...view, left: Math.max(view.left - 8, 0) }));
  const inView = <T extends Range & { sheet: string }>(ranges: T[] = []) =>
    ranges.filter((range) => range.sheet === name && range.bottom >= view.top - pageRows && range.top <= view.bottom);
  const marks = $derived(inView(teaching.reading?.marks));
  const planned = $derived(inView(teaching.choices && teaching.plan.value?.marks));
  const unread = $derived(inView(teaching.unread));
  const selection = $derived(teaching.selection?.sheet === name ? teaching.selection : undefined);

  $effect(() => sheet.load(view.top, view.bottom + pageRows));

  // A selection that was made elsewhere, as from a list, is brought into view.
  $effect(() => {
    if (!selection || (reach && contains(selection, reach.row, reach.column) && scroller === document.activeElement))
      return;
    anchor = { row: selection.top, column: selection.left };
    reach = { row: selection.bottom, column: selection.right };
    [reach, anchor].forEach(reveal);
  });

  function stateOf({ row, column, text }: BookCell): { state: string; mark?: BookMark } {
    const has = (range: Range) => contains(range, row, column);
    const [plan, mark] = [planned.find(has), marks.find(has)];
    if (plan) return { state: 'planned', mark: plan };
    if (mark) return { state: mark.name ? 'read' : 'aside', mark };
    return { state: /\d/.test(text) && unread.some(has) ? 'unread' : '' };
  }

  function box({ top, left, bottom, right }: Range): string {
    const size = `width:${x(right + 1) - x(left)}px;height:${(bottom - top + 1) * rowHeight}px`;
    return `top:${top * rowHeight}px;left:${x(left)}px;${size}`;
  }

  /** Words run on over the empty cells to their right, as they do in Excel. */
  function room(cell: BookCell, next: BookCell | undefined): string | undefined {
    if (cell.number || cell.width > 1) return undefined;
    return `${(next?.row === cell.row ? x(next.column) : x(widths.length) + 400) - x(cell.column) - padding}px`;
  }

  function reveal({ row, column }: Position) {
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = scroller;
    scroller.scrollTop = Math.min(Math.max(scrollTop, (row + 2) * rowHeight - clientHeight), row * rowHeight);
    scroller.scrollLeft = Math.min(Math.max(scrollLeft, x(column + 1) + headWidth - clientWidth), x(column));
  }

  function select(to: Position, extend: boolean) {
    reach = to;
    anchor = (extend && anchor) || to;
    teaching.selection = { sheet: name, ...sheet.whole(between(anchor, to)) };
    reveal(to);
  }

  /** A selection begins a lesson, unless it is empty, or is one cell that has been read and is only being looked at. */
  function settle() {
    const chosen = selection ? sheet.cellsIn(selection) : [];
    const isLook = selection && chosen.length === 1 && !teaching.wanted && teaching.marksAt(selection).length > 0;
    if (chosen.length && !isLook) teaching.ask();
    else teaching.choices = undefined;
  }

  function selectTable() {
    if (selection) teaching.selection = { sheet: name, ...sheet.region(selection) };
    settle();
  }

  function pointed({ clientX, clientY }: PointerEvent): Position {
    const { left, top } = scroller.getBoundingClientRect();
    return sheet.within({
      row: Math.floor((clientY - top + scroller.scrollTop) / rowHeight) - 1,
      column: columnAt(clientX - left + scroller.scrollLeft - headWidth),
    });
  }

  function press(event: PointerEvent) {
    if (event.button !== 0 || event.target === scroller) return;
    dragging = true;
    scroller.focus({ preventScroll: true });
    select(pointed(event), event.shiftKey);
  }

  function release() {
    if (dragging) settle();
    dragging = false;
  }

  function key(event: KeyboardEvent) {
    const [arrow, control] = [arrows[event.key], event.ctrlKey || event.metaKey];
    if (arrow) {
      const from = (event.shiftKey ? reach : anchor) ?? { row: 0, column: 0 };
      select(selection ? sheet.step(from, ...arrow, control) : from, event.shiftKey);
      settle();
    } else if (control && event.key.toLowerCase() === 'a') selectTable();
    else if (event.key === 'Delete') attempt(teaching.setAside());
    else if (event.key === 'Enter' && !teaching.choices) teaching.ask();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<svelte:window onpointermove={(event) => dragging && select(pointed(event), true)} onpointerup={release} />

<div
  class="scroller"
  role="grid"
  tabindex="0"
  aria-label={name || t().teaching.book}
  bind:this={scroller}
  bind:clientHeight={height}
  bind:clientWidth={width}
  onscroll={() => ({ scrollTop, scrollLeft } = scroller)}
  onpointerdown={press}
  ondblclick={selectTable}
  onkeydown={key}
  style:--height="{rowHeight}px"
  style:grid-template-columns="{headWidth}px {x(widths.length)}px"
  style:grid-template-rows="{rowHeight}px {rows * rowHeight}px"
>
  <div class="head corner"></div>
  <div class="head columns" aria-hidden="true">
    {#each span(view.left, view.right) as column (column)}
      <span
        class:on={selection && contains(selection, selection.top, column)}
        style={box({ top: 0, bottom: 0, left: column, right: column })}
      >
        {columnName(column)}
      </span>
    {/each}
  </div>
  <div class="head rows" aria-hidden="true">
    {#each span(view.top, view.bottom) as row (row)}
      <span class:on={selection && contains(selection, row, selection.left)} style:top="{row * rowHeight}px">
        {row + 1}
      </span>
    {/each}
  </div>
  <div class="cells">
    {#each span(view.left, view.right) as column (column)}<i style:left="{x(column + 1) - 1}px"></i>{/each}
    {#each cells as cell, i (`${cell.row},${cell.column}`)}
      {@const { state, mark } = stateOf(cell)}
      <div
        role="gridcell"
        data-cell="{columnName(cell.column)}{cell.row + 1}"
        data-state={state}
        class:number={cell.number}
        class:merged={cell.width > 1 || cell.height > 1}
        class:hidden={cell.hidden || sheet.outline.hidden}
        title={mark ? (mark.name ?? t().teaching.states.aside) : cell.text}
        style={box(rangeOf(cell))}
      >
        <span style:max-width={room(cell, cells[i + 1])}>
          {#each cell.runs ?? [{ text: cell.text, struck: false }] as { text, struck }, n (n)}
            {#if struck}<s>{text}</s>{:else}{text}{/if}
          {/each}
        </span>
      </div>
    {/each}
    {#if selection}<b style={box(selection)}></b>{/if}
  </div>
</div>

<style>
  .scroller {
    display: grid;
    flex: 1;
    min-height: 0;
    overflow: auto;
    outline: none;
    background: var(--ground);
    font-size: 12px;
    cursor: cell;
    -webkit-user-select: none;
    user-select: none;
  }

  .head {
    position: sticky;
    z-index: 2;
    background: var(--ground);
    color: var(--muted);
    line-height: var(--height);
    text-align: center;
  }

  .corner,
  .columns {
    top: 0;
    box-shadow: 0 1px var(--line);
  }

  .corner,
  .rows {
    left: 0;
    box-shadow: 1px 0 var(--line);
  }

  .corner {
    z-index: 3;
  }

  .head span,
  .cells > * {
    position: absolute;
  }

  .rows span {
    left: 0;
    width: 100%;
  }

  .on {
    background: var(--line);
    color: var(--ink);
  }

  .cells {
    position: relative;
    background: linear-gradient(to top, var(--faint) 1px, var(--paper) 1px) 0 0 / 100% var(--height);
  }

  i {
    width: 1px;
    height: 100%;
    background: var(--faint);
  }

  [role='gridcell'] {
    display: flex;
    align-items: center;
    padding: 0 5px;
    border: solid var(--faint);
    border-width: 0 1px 1px 0;
    background-color: var(--paper);
  }

  [role='gridcell'] span {
    flex: none;
    max-width: 100%;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
    pointer-events: none;
  }

  .number {
    justify-content: end;
  }

  .merged {
    justify-content: center;
  }

  .hidden {
    background-image: repeating-linear-gradient(135deg, #0000 0 4px, #5c6b7a30 4px 5px);
    font-style: italic;
  }

  s {
    color: var(--bad);
  }

  b {
    border: 2px solid var(--accent);
    background: #1d5fa80d;
    pointer-events: none;
  }
</style>
