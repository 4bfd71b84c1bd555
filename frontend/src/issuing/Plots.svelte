<script lang="ts">
  import type { ReviewPanel } from '../api/types';
  import Block from '../review/Block.svelte';

  interface Props {
    panel: ReviewPanel;
    settings: Record<string, string>;
  }
  let { panel, settings = $bindable() }: Props = $props();
</script>

{#each panel.blocks as block, i (i)}
  <Block {block} {settings} onset={(key, value) => (settings[key] = value)} onact={() => {}} />
{/each}
