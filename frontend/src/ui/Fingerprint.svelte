<script lang="ts">
  const { value }: { value: string } = $props();
</script>

<code class="muted">{value}</code>

<style>
  code {
    display: block;
    max-width: 40ch;
    font-family: Consolas, 'DejaVu Sans Mono', monospace;
    font-size: 11px;
  }
</style>
