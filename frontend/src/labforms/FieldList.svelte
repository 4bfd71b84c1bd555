<!-- What can be put on a page. It is dragged by pointer events, since the window takes a native drag for a file's. -->
<script lang="ts">
  import type { FittingField } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import type { Designer } from './designer.svelte';

  interface Props {
    designer: Designer;
    placeOf: (clientX: number, clientY: number) => [number, number] | undefined;
    /** Where a box goes that is added by a click. */
    usualPlace: () => [number, number];
  }
  const { designer, placeOf, usualPlace }: Props = $props();

  let sought = $state('');
  let carried = $state<{ label: string; x: number; y: number }>();
  let start: [number, number] | undefined;

  const boxed = $derived(new Set(designer.design.pages.flatMap(({ boxes }) => boxes.map(({ field }) => field))));
  const listed = $derived(designer.fields.filter(({ label }) => label.toLowerCase().includes(sought.toLowerCase())));

  function grab(event: PointerEvent & { currentTarget: HTMLElement }) {
    event.currentTarget.setPointerCapture(event.pointerId);
    start = [event.clientX, event.clientY];
  }

  function carry({ clientX: x, clientY: y }: PointerEvent, label: string) {
    if (start && (carried || Math.hypot(x - start[0], y - start[1]) > 4)) carried = { label, x, y };
  }

  function drop(field?: FittingField) {
    const place = carried ? placeOf(carried.x, carried.y) : usualPlace();
    [start, carried] = [undefined, undefined];
    if (place) designer.add(field, ...place);
  }
</script>

{#snippet item(label: string, field?: FittingField)}
  <li class="row">
    <button
      class="plain grow"
      title={field?.value}
      onpointerdown={grab}
      onpointermove={(event) => carry(event, label)}
      onpointerup={(event) => event.button || drop(field)}
      onpointercancel={() => ([start, carried] = [undefined, undefined])}
      onclick={(event) => event.detail || drop(field)}
    >
      {label}
    </button>
    {#if field?.flows}
      <span class="tag warn" title={t().labforms.flowsHint}>{t().labforms.flows}</span>
    {:else if field && boxed.has(field.key)}
      <span class="tag good">{t().labforms.placed}</span>
    {:else if field && designer.design.printed.includes(field.key)}
      <span class="tag">{t().labforms.printedTag}</span>
    {/if}
  </li>
{/snippet}

<section aria-label={t().labforms.fields}>
  <p class="muted small">{t().labforms.fieldsHint}</p>
  <input type="search" aria-label={t().labforms.seek} placeholder={t().labforms.seek} bind:value={sought} />
  <ul>
    {@render item(t().labforms.fixedText)}
    {#each listed as field (field.key)}{@render item(field.label, field)}{/each}
  </ul>
</section>
{#if carried}<span class="tag info carried" style:inset="{carried.y - 9}px auto auto {carried.x}px">
    {carried.label}
  </span>{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 6px;
    min-height: 0;
    padding: 10px 4px 0 10px;
    border-right: 1px solid var(--line);
    background: var(--paper);
  }

  input {
    flex: none;
    margin-right: 6px;
  }

  ul {
    overflow: auto;
  }

  li {
    padding-right: 6px;
    border-bottom: 1px solid var(--faint);
  }

  li button.plain {
    padding: 3px 0;
    cursor: grab;
    touch-action: none;
  }

  .carried {
    position: fixed;
    z-index: 2;
    pointer-events: none;
  }
</style>
