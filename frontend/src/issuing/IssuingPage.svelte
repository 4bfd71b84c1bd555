<script lang="ts">
  import History from './History.svelte';
  import Signing from './Signing.svelte';
  import Standards from './Standards.svelte';
  import Years from './Years.svelte';

  const { key }: { key: string } = $props();
  const Page = $derived({ instruments: Standards, history: History, years: Years }[key] ?? Signing);
</script>

<div class="stack"><Page /></div>

<style>
  div {
    max-width: 1200px;
  }
</style>
