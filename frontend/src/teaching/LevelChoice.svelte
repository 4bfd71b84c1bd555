<!-- Says how the items of one list are laid out, and in what order. -->
<script lang="ts">
  import type { LessonLevel, TeachingLevel } from '../api/types';
  import { t } from '../i18n/language.svelte';

  interface Props {
    level: LessonLevel;
    across: boolean;
    onchoose: (level: TeachingLevel) => void;
  }
  const { level, across, onchoose }: Props = $props();
  const { list, by, name, item, numbered = false, reversed = false, first = 0, appends } = $derived(level);

  /** A lesson that reads across has columns for its entries. */
  const seen = (source: typeof by) =>
    source === 'entry' || source === 'track' ? ((source === 'entry') === across ? 'columns' : 'rows') : source;
  const line = $derived(seen(by));
  const orders = $derived(level.hasNumbers ? [0, 1, 2, 3] : [0, 1]);

  const change = (change: Partial<TeachingLevel>) =>
    onchoose({ list, by, numbered, reversed, first, appends, ...change });
</script>

<div class="row" role="group" aria-label={name}>
  <span class="name">{name}</span>
  <select
    aria-label={t().teaching.layout}
    value={by}
    onchange={(event) => onchoose({ list, by: level.sources[event.currentTarget.selectedIndex] ?? by, first: -1 })}
  >
    {#each level.sources as source (source)}<option value={source}>{t().teaching.sources[seen(source)]}</option>{/each}
  </select>
  {#if line === 'rows' || line === 'columns'}
    <select
      class="grow"
      aria-label={t().teaching.order}
      value={2 * Number(numbered) + Number(reversed)}
      onchange={({ currentTarget: { selectedIndex: i } }) =>
        change({ numbered: i > 1, reversed: i % 2 === 1, first: 0 })}
    >
      {#each orders as i (i)}<option value={i}>{t().teaching.orders(line === 'rows', item)[i]}</option>{/each}
    </select>
  {/if}
  {#if appends}
    <label class="row">
      <input type="checkbox" checked onchange={() => change({ appends: false })} />{t().teaching.appends}
    </label>
  {:else if !numbered && ['rows', 'columns', 'none'].includes(line)}
    <label class="row muted">
      {t().teaching.first}<input
        type="number"
        min="1"
        value={first + 1}
        onchange={(event) => change({ first: Math.max(Math.round(event.currentTarget.valueAsNumber) - 1 || 0, 0) })}
      />
    </label>
  {/if}
</div>

<style>
  .name {
    flex: 0 0 64px;
    line-height: 1.15;
  }

  [type='number'] {
    flex: none;
    width: 48px;
  }

  select:not(.grow) {
    flex: none;
    max-width: 170px;
  }
</style>
