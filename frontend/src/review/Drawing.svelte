<script lang="ts">
  import type { DocDrawing } from '../api/types';
  import { useJob } from '../job/job.svelte';

  const { drawing, title }: { drawing: DocDrawing; title: string } = $props();
  const job = useJob();

  const mmPerPoint = 25.4 / 72;
  /** WebKitGTK rounds a letter's width to whole units, here millimetres, so text is set large and scaled down. */
  const textZoom = 20;
  const anchors: Record<string, string> = { centre: 'middle', right: 'end' };

  // The tables beside a plot lead to the same readings, so a plot needs no keys of its own.
  function select(event: Event) {
    const ref = event.target instanceof SVGElement && event.target.dataset.ref;
    if (ref) job.show(ref);
  }
</script>

<svg
  viewBox="0 0 {drawing.width} {drawing.height}"
  role="img"
  aria-label={title}
  style:max-width="{drawing.width * 6}px"
  onpointerup={select}
>
  {#each drawing.marks as mark, i (i)}
    {@const [x, y] = mark.points[0] ?? [0, 0]}
    {#if mark.label}
      <text
        dy="0.36em"
        fill={mark.fill}
        font-size={(mark.size ?? 0) * mmPerPoint * textZoom}
        text-anchor={anchors[mark.align ?? '']}
        transform="translate({x} {y}) rotate({mark.upright ? -90 : 0}) scale({1 / textZoom})"
        data-ref={mark.ref}
      >
        {mark.label}
      </text>
    {:else}
      <svelte:element
        this={mark.radius ? 'circle' : mark.fill ? 'polygon' : 'polyline'}
        xmlns="http://www.w3.org/2000/svg"
        {...mark.radius ? { cx: x, cy: y, r: mark.radius } : { points: mark.points.join(' ') }}
        class:live={mark.tip}
        fill={mark.fill ?? 'none'}
        stroke={mark.stroke}
        stroke-width={mark.width ?? 0.15}
        stroke-dasharray={mark.dashed ? '1.2 0.8' : undefined}
        data-ref={mark.ref}
      >
        {#if mark.tip}<title>{mark.tip}</title>{/if}
      </svelte:element>
    {/if}
  {/each}
</svg>

<style>
  svg {
    width: 100%;
    margin: 0 auto;
    stroke-linejoin: round;
    text-rendering: geometricPrecision;
  }

  svg > :global(*) {
    pointer-events: none;
  }

  svg > :global(:is([data-ref], .live)) {
    pointer-events: visiblePainted;
  }

  svg > :global([data-ref]) {
    cursor: pointer;
  }

  svg > :global(circle[data-ref]) {
    pointer-events: all;
  }

  svg > :global([data-ref]:not(text):hover) {
    stroke: var(--ink);
    stroke-width: 0.5;
  }
</style>
