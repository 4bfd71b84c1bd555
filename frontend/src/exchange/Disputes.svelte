<script lang="ts">
  import type { Dispute } from '../api/types';
  import { t } from '../i18n/language.svelte';

  interface Props {
    disputes: Dispute[];
    /** For each dispute, whether the file's value is taken. Without it there is nothing to choose. */
    sides?: (boolean | undefined)[];
    onchoose: (at: string, theirs: boolean) => void;
  }
  const { disputes, sides, onchoose }: Props = $props();
</script>

<table class="list">
  <thead>
    <tr><th>{t().exchange.value}</th><th>{t().exchange.ours}</th><th>{t().exchange.theirs}</th></tr>
  </thead>
  {#each disputes as dispute, i (dispute.at)}
    <tbody>
      {#each dispute.values as value, row (row)}
        <tr>
          <td>
            {value.name}
            {#if row === 0 && dispute.changedHere && dispute.changedThere}
              <span class="tag warn">{t().exchange.both}</span>
            {/if}
          </td>
          {#each [false, true] as theirs (theirs)}
            {@const shown = theirs ? value.to : value.from}
            <td class:taken={sides?.[i] === theirs}>
              <label class="row">
                {#if sides && row === 0}
                  <input
                    type="radio"
                    name={dispute.at}
                    checked={sides[i] === theirs}
                    onchange={() => onchoose(dispute.at, theirs)}
                  />
                {/if}
                {shown ? `${shown} ${value.unit}` : '—'}
              </label>
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  {/each}
</table>

<style>
  .taken {
    background: var(--accent-wash);
  }
</style>
