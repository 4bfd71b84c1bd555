<script lang="ts">
  import type { ReviewTable } from '../api/types';
  import Value from '../job/Value.svelte';

  const { table, title }: { table: ReviewTable; title: string } = $props();

  const numeric = $derived(table.headings.map((_, column) => table.rows.some((row) => row[column]?.isNumber)));
</script>

<div>
  <table class="list" class:dense={table.headings.length > 10} aria-label={title}>
    <thead>
      <tr>
        {#each table.headings as heading, column (column)}<th class:number={numeric[column]}>{heading}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as cells, row (row)}
        <tr>
          {#each cells as { text, ref, overridden, marked }, column (column)}
            <td class:number={numeric[column]} class:marked><Value {text} at={ref} {overridden} /></td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    max-height: calc(100vh - 150px);
    overflow: auto;
  }

  table.list :is(th, td) {
    padding: 2px 9px;
  }

  table.dense {
    font-size: 12px;
    white-space: nowrap;
  }

  table.dense :is(th, td) {
    padding: 2px 4px;
  }

  table.dense :is(th, td):last-child {
    padding-right: 9px;
  }

  table.list .number {
    text-align: right;
    white-space: nowrap;
  }

  td:first-child {
    position: sticky;
    left: 0;
    background: var(--paper);
    white-space: nowrap;
  }

  table.list thead th {
    z-index: 1;
  }

  tr:hover td {
    background: var(--ground);
  }

  tr td.marked {
    background: var(--warn-wash);
  }
</style>
