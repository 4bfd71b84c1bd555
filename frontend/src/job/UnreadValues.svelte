<!-- All the numbers that a doubt says were not read, a row to a line, where its message has room for only some. -->
<script lang="ts">
  import type { Doubt } from '../api/types';
  import { t } from '../i18n/language.svelte';

  const { doubt, open = false }: { doubt: Doubt; open?: boolean } = $props();
</script>

{#if !doubt.message.includes(doubt.unread)}
  <details class="small" {open}>
    <summary>{t().doubts.inBook}</summary>
    <p>{doubt.unread.replaceAll('; ', '\n')}</p>
  </details>
{/if}

<style>
  summary {
    cursor: pointer;
  }

  p {
    max-height: 196px;
    padding: 2px 8px;
    border: 1px solid var(--line);
    overflow: auto;
    white-space: pre-wrap;
    font-variant-numeric: tabular-nums;
  }
</style>
