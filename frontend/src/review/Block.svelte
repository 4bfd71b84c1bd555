<script lang="ts">
  import type { ReviewBlock } from '../api/types';
  import { useJob } from '../job/job.svelte';
  import Value from '../job/Value.svelte';
  import Drawing from './Drawing.svelte';
  import Scene from './Scene.svelte';
  import ValueTable from './ValueTable.svelte';

  interface Props {
    block: ReviewBlock;
    settings: Record<string, string>;
    onset: (control: string, value: string) => void;
    onact: (action: string) => void;
  }
  const { block, settings, onset, onact }: Props = $props();
  const job = useJob();

  /** Half of a printed page's width, in millimetres. */
  const halfWidth = 90;
  const isNarrow = $derived(
    !block.table &&
      !block.scene &&
      (block.drawing
        ? block.drawing.width <= halfWidth
        : block.controls?.length === 1 && (block.figures?.length ?? 0) < 2),
  );
</script>

<section class="card stack" class:wide={!isNarrow} aria-label={block.title}>
  {#if block.title}<h2>{block.title}</h2>{/if}
  {#if block.controls?.length || block.actions?.length}
    <div class="controls" data-typing="true">
      {#each block.controls ?? [] as { key, label, unit, value, options } (key)}
        <label class="row">
          {label}
          {#if options}
            <select {value} onchange={(event) => onset(key, event.currentTarget.value)}>
              {#each options as option, i (i)}<option value={String(i)}>{option}</option>{/each}
            </select>
          {:else}
            <input value={settings[key] ?? value} oninput={(event) => onset(key, event.currentTarget.value)} />
          {/if}
          <span class="muted small">{unit}</span>
        </label>
      {/each}
      {#each block.actions ?? [] as { key, label } (key)}
        <button disabled={!!job.locked} onclick={() => onact(key)}>{label}</button>
      {/each}
    </div>
  {/if}
  {#if block.figures?.length}
    <dl>
      {#each block.figures as { label, unit, text, ref, overridden }, i (i)}
        <div>
          <dt class="muted small">{label}</dt>
          <dd><Value {text} at={ref} {overridden} /> <span class="muted small">{unit}</span></dd>
        </div>
      {/each}
    </dl>
  {/if}
  {#if block.warning}<p class="callout warn">{block.warning}</p>{/if}
  {#if block.drawing}<Drawing drawing={block.drawing} title={block.title} />{/if}
  {#if block.scene}<Scene scene={block.scene} title={block.title} onpick={(place) => onset('picked', place)} />{/if}
  {#if block.table}<ValueTable table={block.table} title={block.title} />{/if}
  {#if block.note}<p class="muted small">{block.note}</p>{/if}
</section>

<style>
  section {
    gap: 6px;
  }

  .wide {
    grid-column: 1 / -1;
  }

  .controls,
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: 6px 24px;
  }

  input {
    width: 100px;
    text-align: right;
  }

  dd {
    font-size: 15px;
    font-weight: 600;
  }

  dd span {
    margin-left: 3px;
    font-weight: 400;
  }
</style>
