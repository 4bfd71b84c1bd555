<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Instrument } from '../api/types';
  import { t } from '../i18n/language.svelte';

  interface Props {
    instruments: Instrument[];
    /** What stands for an instrument's name, and what ends its line. */
    first: Snippet<[Instrument]>;
    last: Snippet<[Instrument]>;
  }
  const { instruments, first, last }: Props = $props();
  const columns = ['serialNo', 'certificateNo', 'validFrom', 'validUntil'] as const;
</script>

<table class="list">
  <thead>
    <tr>
      <th>{t().instruments.name}</th>
      {#each columns as column (column)}<th>{t().instruments[column]}</th>{/each}
      <th class="number">{t().instruments.points}</th>
      <th></th>
    </tr>
  </thead>
  <tbody>
    {#each instruments as instrument (instrument.uid)}
      <tr>
        <td>{@render first(instrument)}</td>
        {#each columns as column (column)}<td>{instrument[column] || t().instruments.uses[instrument.use]}</td>{/each}
        <td class="number">{instrument.corrections.length || '—'}</td>
        <td class="number">{@render last(instrument)}</td>
      </tr>
    {/each}
  </tbody>
</table>
