<!-- What a box holds, in the lines and the size that the typesetter gave it. --mm is the length of a millimetre. -->
<script lang="ts">
  import type { FittingBox, LabformBox } from '../api/types';

  const { box, filled }: { box: LabformBox; filled: FittingBox } = $props();

  const mm = (length: number) => `calc(${length} * var(--mm))`;
  const side = $derived(box.align === 'centre' ? 'center' : box.align);
  const pictureType = $derived(filled.picture?.startsWith('/9j/') ? 'jpeg' : 'png');
</script>

<div
  class="filling"
  style:font-size={mm((filled.size * 25.4) / 72)}
  style:font-weight={box.bold ? 700 : 400}
  style:align-items={{ left: 'flex-start', right: 'flex-end' }[box.align] ?? 'center'}
  style:justify-content={box.top || filled.rows.length ? 'flex-start' : 'center'}
>
  {#if filled.picture}
    <img alt="" src="data:image/{pictureType};base64,{filled.picture}" style:object-position={side} />
  {:else if filled.rows.length}
    {#each filled.rows as { height, cells }, r (r)}
      <div class="line" style:height={mm(height)}>
        {#each cells as { width, text }, c (c)}<span style:width={mm(width)}>{text}</span>{/each}
      </div>
    {/each}
  {:else}
    {#each filled.lines as line, i (i)}<div>{line || ' '}</div>{:else}<div class="name">{filled.name}</div>{/each}
  {/if}
</div>

<style>
  .filling {
    position: absolute;
    inset: 0;
    display: flex;
    flex-direction: column;
    color: #000;
    font-family: 'Noto Serif', 'Noto Serif CJK SC', 'Times New Roman', SimSun, serif;
    line-height: 1.28;
    white-space: pre;
    pointer-events: none;
  }

  img {
    width: 100%;
    height: 100%;
    object-fit: contain;
  }

  .line {
    display: flex;
    flex: none;
  }

  span {
    display: grid;
    place-items: center;
    outline: 0.5px solid #000;
    text-align: center;
    white-space: pre-wrap;
  }

  .name {
    color: var(--last);
    font: 11px sans-serif;
  }
</style>
