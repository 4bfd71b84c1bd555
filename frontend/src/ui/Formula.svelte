<script lang="ts">
  const { text }: { text: string } = $props();

  // A word after an underscore is a subscript, so the odd parts are the subscripts.
  const parts = $derived(text.split(/_([\p{L}\d]+)/u));
</script>

<span>
  {#each parts as part, i (i)}{#if i % 2}<sub>{part}</sub>{:else}{part}{/if}{/each}
</span>

<style>
  span {
    font-family: Cambria, 'Noto Serif', 'Times New Roman', serif;
    font-size: 14px;
    overflow-wrap: anywhere;
  }

  sub {
    line-height: 0;
  }
</style>
