<script lang="ts">
  import type { ReviewScene } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';
  import type { Viewer } from './viewer';

  interface Props {
    scene: ReviewScene;
    title: string;
    onpick: (place: string) => void;
  }
  const { scene, title, onpick }: Props = $props();
  const job = useJob();

  let canvas: HTMLCanvasElement;
  let viewer = $state.raw<Viewer>();
  let unsupported = $state(false);

  $effect(() => {
    const loading = import('./viewer')
      .then(({ Viewer }) => (viewer = new Viewer(canvas, (ref) => job.show(ref), onpick)))
      .catch(() => void (unsupported = true));
    return () => void loading.then((loaded) => loaded?.dispose());
  });

  $effect(() => viewer?.show(scene));
</script>

<canvas bind:this={canvas} tabindex="0" aria-label={title} hidden={unsupported}></canvas>
<p class="muted small">{unsupported ? t().review.noWebGl : t().review.sceneHint}</p>

<style>
  canvas {
    width: 100%;
    height: min(460px, 62vh);
    cursor: grab;
  }
</style>
