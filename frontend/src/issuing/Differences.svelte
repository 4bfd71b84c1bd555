<script lang="ts">
  import type { Difference } from '../api/types';
  import { t } from '../i18n/language.svelte';

  interface Props {
    differences: Difference[];
    /** How many to list until the rest are asked for. */
    most: number;
    onshow?: (at: string) => void;
  }
  const { differences, most, onshow }: Props = $props();
  let whole = $state(false);
</script>

<ul>
  {#each whole ? differences : differences.slice(0, most) as { at, name, from, to, unit }, i (i)}
    <li>
      {#if onshow}
        <button class="plain link" onclick={() => onshow(at)}>{name}</button>
      {:else}
        <span class="muted">{name}</span>
      {/if}
      <span>
        {from || t().history.blank} → <b>{to || t().history.blank}</b> <span class="muted small">{unit}</span>
      </span>
    </li>
  {/each}
</ul>
{#if !whole && differences.length > most}
  <button class="plain link small" onclick={() => (whole = true)}>{t().signing.more(differences.length - most)}</button>
{/if}

<style>
  li {
    display: flex;
    flex-wrap: wrap;
    gap: 0 10px;
    overflow-wrap: anywhere;
  }

  b {
    font-weight: 600;
  }
</style>
