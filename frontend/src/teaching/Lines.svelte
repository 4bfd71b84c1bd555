<!-- Lines about cells. Each cell's address selects it in the book. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Line } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { useTeaching } from './teaching.svelte';

  interface Props {
    lines: Line[];
    /** How many there are, if that is more than are listed. */
    total?: number;
    /** The indices of those that need attention. */
    faulty?: number[];
    actions?: Snippet<[Line & { index: number }]>;
  }
  const { lines, total = lines.length, faulty = [], actions }: Props = $props();
  const teaching = useTeaching();
</script>

<table class="list">
  <tbody>
    {#each lines as line, i (i)}
      <tr class:faulty={faulty.includes(i)}>
        {#if line.cell || lines.some(({ cell }) => cell)}
          <td class="cell"><button class="plain link" onclick={() => teaching.show(line.cell)}>{line.cell}</button></td>
        {/if}
        <td>
          {line.place}
          <p class:muted={line.place}>{line.text}</p>
        </td>
        {#if actions}<td class="actions">{@render actions({ ...line, index: i })}</td>{/if}
      </tr>
    {/each}
  </tbody>
</table>
{#if total > lines.length}<p class="muted small">{t().transfer.more(total - lines.length)}</p>{/if}

<style>
  table.list td {
    padding: 3px 4px;
    font-size: 12px;
    overflow-wrap: anywhere;
    vertical-align: top;
  }

  .cell {
    width: 104px;
  }

  table.list .actions {
    text-align: right;
    white-space: nowrap;
  }

  td p {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 4;
    line-clamp: 4;
  }

  .faulty p {
    color: var(--bad);
  }
</style>
