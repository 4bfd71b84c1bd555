<script lang="ts">
  import type { Lines } from '../api/types';
  import { t } from '../i18n/language.svelte';

  const { list, hint }: { list: Lines; hint: string } = $props();
  const hasPlaces = $derived(list.lines.some(({ place }) => place));
</script>

<div role="tabpanel">
  {#if list.total}
    <table class="list">
      <thead>
        <tr>
          <th>{t().transfer.cell}</th>
          {#if hasPlaces}<th>{t().transfer.place}</th>{/if}
          <th>{t().transfer.content}</th>
        </tr>
      </thead>
      <tbody>
        {#each list.lines as line (line)}
          <tr>
            <td class="cell">{line.cell}</td>
            {#if hasPlaces}<td>{line.place}</td>{/if}
            <td>{line.text}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if list.total > list.lines.length}<p class="muted">{t().transfer.more(list.total - list.lines.length)}</p>{/if}
  {:else}
    <p class="muted">{t().transfer.none}</p>
  {/if}
</div>
<span class="muted small">{hint}</span>

<style>
  div {
    flex: 1 1 52vh;
    min-height: 120px;
    overflow: auto;
    border: 1px solid var(--line);
  }

  p {
    padding: 10px;
  }

  .cell {
    width: 150px;
    color: var(--muted);
    white-space: nowrap;
  }
</style>
