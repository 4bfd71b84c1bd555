<!-- The page that is being designed, with its boxes to be moved and resized by the mouse. -->
<script lang="ts">
  import type { LabformRect } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import Background from './Background.svelte';
  import { areaIndex, type Designer } from './designer.svelte';
  import Filling from './Filling.svelte';
  import { bounds, drag, tenths, type Grip } from './geometry';

  /** The scale is in pixels to the millimetre. */
  const { designer, scale }: { designer: Designer; scale: number } = $props();

  const page = $derived(designer.page);
  const filled = $derived(designer.fitting.value?.pages[designer.pageIndex]);
  let paper: HTMLElement;
  let held: { grip: Grip; x: number; y: number; from: LabformRect[]; moved?: boolean } | undefined;
  let guides = $state<{ x?: number; y?: number }>({});

  /** Returns the place on the page of a point on the screen, if it is on the page. */
  export function placeOf(clientX: number, clientY: number): [number, number] | undefined {
    const { left, top } = paper.getBoundingClientRect();
    const over = paper.contains(document.elementFromPoint(clientX, clientY));
    return over ? [(clientX - left) / scale, (clientY - top) / scale] : undefined;
  }

  function choose(index: number, adding: boolean) {
    const boxes = designer.selection.filter((i) => i !== areaIndex);
    if (adding && index !== areaIndex) {
      designer.selection = boxes.includes(index) ? boxes.filter((i) => i !== index) : [...boxes, index];
    } else if (!designer.selection.includes(index)) {
      designer.selection = [index];
    }
  }

  function grab(event: PointerEvent & { currentTarget: HTMLElement }, index: number, grip: Grip) {
    if (event.button) return;
    event.stopPropagation();
    choose(index, event.shiftKey || event.ctrlKey);
    event.currentTarget.setPointerCapture(event.pointerId);
    held = { grip, x: event.clientX, y: event.clientY, from: $state.snapshot(designer.chosen) };
  }

  function move(event: PointerEvent) {
    if (!held?.from.length) return;
    const { grip, from } = held;
    const [dx, dy] = [event.clientX - held.x, event.clientY - held.y];
    if (!(held.moved ||= Math.hypot(dx, dy) > 3)) return; // a click must not move a box
    const others = [...page.boxes, ...(page.area ? [page.area] : [])].filter((r) => !designer.chosen.includes(r));
    const all = bounds(from);
    const { rect, guides: met } = drag(all, grip, dx / scale, dy / scale, page, event.altKey ? undefined : others);
    const moved = from.map(({ x, y }) => ({ x: tenths(x + rect.x - all.x), y: tenths(y + rect.y - all.y) }));
    guides = met;
    designer.change(() => designer.chosen.forEach((r, i) => Object.assign(r, grip === 'nesw' ? moved[i] : rect)), held);
  }

  function release() {
    [held, guides] = [undefined, {}];
  }

  const grips = ['nw', 'n', 'ne', 'e', 'se', 's', 'sw', 'w'] as const;
  const along = (grip: Grip, low: string, high: string) => (grip.includes(low) ? 0 : grip.includes(high) ? 100 : 50);
</script>

{#snippet frame(r: LabformRect, index: number, name: string, fault?: string)}
  {@const chosen = designer.selection.includes(index)}
  {@const [box, content] = [page.boxes[index], filled?.boxes[index]]}
  <div
    class="frame"
    class:area={index === areaIndex}
    class:fault
    role="option"
    tabindex="0"
    aria-label={name}
    aria-selected={chosen}
    title={fault ?? name}
    style:inset="{r.y * scale}px auto auto {r.x * scale}px"
    style:width="{r.width * scale}px"
    style:height="{r.height * scale}px"
    onpointerdown={(event) => grab(event, index, 'nesw')}
    onfocus={() => held || choose(index, false)}
  >
    {#if box && content}<Filling {box} filled={content} />{:else if index === areaIndex}{t().labforms.areaHint}{/if}
    {#each chosen && designer.selection.length === 1 ? grips : [] as grip (grip)}
      <i
        role="presentation"
        style:left="{along(grip, 'w', 'e')}%"
        style:top="{along(grip, 'n', 's')}%"
        style:cursor="{grip}-resize"
        onpointerdown={(event) => grab(event, index, grip)}
      ></i>
    {/each}
  </div>
{/snippet}

<div
  bind:this={paper}
  class="paper"
  role="listbox"
  tabindex="-1"
  aria-multiselectable="true"
  aria-label={t().labforms.page}
  style:--mm="{scale}px"
  style:width="{page.width * scale}px"
  style:height="{page.height * scale}px"
  onpointerdown={() => (designer.selection = [])}
  onpointermove={move}
  onpointerup={release}
  onpointercancel={release}
>
  {#if page.background}<Background digest={page.background} index={page.index ?? 0} pixels={page.width * scale} />{/if}
  <p class="foot">{filled?.foot}</p>
  {#if page.area}{@render frame(page.area, areaIndex, t().labforms.area)}{/if}
  {#each page.boxes as box, i (i)}
    {@render frame(box, i, filled?.boxes[i]?.name ?? '', filled?.boxes[i]?.fault)}
  {/each}
  {#if guides.x !== undefined}<div class="guide" style:inset="0 auto 0 {guides.x * scale}px"></div>{/if}
  {#if guides.y !== undefined}<div class="guide" style:inset="{guides.y * scale}px 0 auto 0"></div>{/if}
</div>

<style>
  .paper {
    position: relative;
    margin: 0 auto;
    outline: none;
    background: var(--paper);
    box-shadow: 0 1px 5px #1f293340;
    -webkit-user-select: none;
    user-select: none;
    touch-action: none;
  }

  .frame {
    position: absolute;
    outline: 1px dashed #1d5fa880;
    background: #1d5fa80d;
    cursor: move;
  }

  .frame[aria-selected='true'] {
    outline: 1px solid var(--accent);
    background: #1d5fa81f;
  }

  .frame.fault {
    outline: 1px solid var(--bad);
    background: #b4231826;
  }

  .frame.area {
    display: grid;
    place-items: center;
    padding: 20px;
    color: var(--accent);
    text-align: center;
  }

  i {
    position: absolute;
    z-index: 1;
    width: 8px;
    height: 8px;
    margin: -4px;
    border: 1px solid var(--accent);
    background: var(--paper);
  }

  .guide {
    position: absolute;
    outline: 0.5px solid var(--doubt);
    pointer-events: none;
  }

  .foot {
    position: absolute;
    inset: auto 0 calc(7 * var(--mm));
    font: calc(2.47 * var(--mm)) / 0 serif;
    text-align: center;
    white-space: pre;
  }
</style>
