<!-- The settings of the chosen boxes, or of the area. They show the first one's, and change them all. -->
<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import type { Designer } from './designer.svelte';
  import { align, onPage, type Alignment } from './geometry';

  const { designer }: { designer: Designer } = $props();

  const words = $derived(t().labforms);
  const [rect, box] = $derived([designer.chosen[0], designer.chosenBoxes[0]]);
  const field = $derived(designer.fields.find(({ key }) => key === box?.field));
  const several = $derived(designer.chosen.length > 1);
  const filled = $derived(designer.fitting.value?.pages[designer.pageIndex]?.boxes[designer.selection[0] ?? -1]);
  const alignments: Alignment[] = $derived(
    several ? ['left', 'centre', 'right', 'top', 'bottom', 'width', 'spread'] : ['centre'],
  );
  const options = $derived(
    field?.shape === 'table' ? (['shrink'] as const) : (['bold', 'top', 'shrink', 'slash'] as const),
  );

  function place(key: 'x' | 'y' | 'width' | 'height', input: HTMLInputElement) {
    const moved = (r: typeof rect & object) => onPage({ ...r, [key]: input.valueAsNumber }, designer.page);
    if (input.value) designer.change(() => designer.chosen.forEach((r) => Object.assign(r, moved(r))));
    input.value = String(rect?.[key]);
  }

  function setSize(input: HTMLInputElement) {
    if (input.value) designer.set({ size: Math.max(6, Math.min(input.valueAsNumber, 72)) });
    input.value = String(box?.size);
  }
</script>

<section class="stack" aria-label={words.box}>
  <h2>{several ? words.boxes(designer.chosen.length) : box ? filled?.name : words.area}</h2>
  <div class="pairs">
    {#each ['x', 'y', 'width', 'height'] as const as key (key)}
      <label>
        {words.sides[key]}
        <input type="number" step="0.1" value={rect?.[key]} onchange={(event) => place(key, event.currentTarget)} />
      </label>
    {/each}
    {#if box && field?.shape !== 'picture'}
      <label>
        {words.size}
        <input type="number" step="0.5" value={box.size} onchange={(event) => setSize(event.currentTarget)} />
      </label>
    {/if}
    {#if box && field?.shape !== 'table'}
      <label>
        {words.align}
        <select bind:value={() => box.align, (align) => designer.set({ align })}>
          {#each ['left', 'centre', 'right'] as const as side (side)}
            <option value={side}>{words.aligns[side]}</option>
          {/each}
        </select>
      </label>
    {/if}
  </div>
  {#if box && field?.shape !== 'picture'}
    {#if !several && field?.shape !== 'table'}
      <label>
        {box.field ? words.prefix : words.fixedText}
        <textarea
          class="box"
          rows={box.field ? 1 : 4}
          bind:value={() => box.text ?? '', (text) => designer.set({ text }, box)}></textarea>
      </label>
    {/if}
    <div>
      {#each options as key (key)}
        <label class="row">
          <input type="checkbox" bind:checked={() => !!box[key], (on) => designer.set({ [key]: on })} />
          {words.options[key]}
        </label>
      {/each}
    </div>
    {#if !several && field?.shape === 'date' && !box.part}
      <button onclick={() => designer.splitDate()}>{words.splitDate}</button>
    {/if}
  {/if}
  <div class="row buttons">
    {#each alignments as how (how)}
      <button onclick={() => designer.change(() => align(designer.chosen, how, designer.page))}>
        {several ? words.alignments[how] : words.centreOnPage}
      </button>
    {/each}
    {#if box}
      <button onclick={() => designer.duplicate()}>{words.duplicate}</button>
      <button onclick={() => designer.remove()}>{t().app.remove}</button>
    {/if}
  </div>
  <p class="muted small">{words.keys}</p>
  <div><button class="quiet" onclick={() => (designer.selection = [])}>‹ {words.settings}</button></div>
</section>

<style>
  .pairs {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 6px 10px;
  }

  label:not(.row) {
    display: grid;
    min-width: 0;
  }

  .buttons {
    flex-wrap: wrap;
  }
</style>
