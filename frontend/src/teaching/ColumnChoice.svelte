<!-- Says what a column of the selection is, or what several are whose headings differ only in their numbers. -->
<script lang="ts">
  import type { LessonColumn, TeachingChoice } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import TargetPicker from './TargetPicker.svelte';
  import { useTeaching } from './teaching.svelte';

  interface Props {
    column: LessonColumn;
    /** The heading of the last column that this stands for, and how many they are. */
    last: string;
    count: number;
    /** Whether the selection has other columns, so that this one may be their numbering or be left. */
    among: boolean;
    open: boolean;
    ontoggle: () => void;
    onchoose: (choice: Partial<TeachingChoice>) => void;
  }
  const { column, last, count, among, open, ontoggle, onchoose }: Props = $props();
  const teaching = useTeaching();

  const { key, heading, sample, unit, units, piece, strange, words, sign, sorts, kin } = $derived(column);
  const target = $derived(teaching.target(key));
  const others = ['label', 'aside', 'unread'] as const;
  const other = $derived(others.find((one) => one === key));
  const name = $derived(count > 1 && last !== heading ? `${heading} … ${last}` : heading || column.cell);
  const brief = (title?: string) => title?.split(' › ').slice(-2).join(' › ');
  const signs = ['positive', 'negative'] as const;
</script>

<li class="stack" aria-label={name}>
  <div class="row">
    <span class="name" title={sample}>
      <strong>{name}</strong>
      {#if count > 1}<span class="muted small">×{count} ·</span>{/if}
      <span class="muted small">{sample}</span>
    </span>
    <button class="grow chosen" class:unchosen={!key} aria-expanded={open} title={target?.title} onclick={ontoggle}>
      {brief(target?.title) ?? (other ? t().teaching.others[other] : t().teaching.whatIsIt)}
    </button>
    {#if units.length}
      <select
        aria-label={t().teaching.unit}
        value={unit}
        onchange={(event) => onchoose({ unit: event.currentTarget.value })}
      >
        {#each units as one (one)}<option>{one}</option>{/each}
      </select>
    {/if}
  </div>
  {#if open}
    <TargetPicker
      targets={teaching.reading?.targets ?? []}
      likely={column.likely}
      onpick={(key) => onchoose({ key })}
    />
    {#if among}
      <div class="row">
        {#each others as key (key)}<button onclick={() => onchoose({ key })}>{t().teaching.others[key]}</button>{/each}
      </div>
    {/if}
  {:else}
    {#if piece && (!among || piece !== sample.split(', ')[0])}
      <label class="row detail">
        <span>{t().teaching.piece}</span>
        <input class="grow" value={piece} onchange={(event) => onchoose({ piece: event.currentTarget.value })} />
      </label>
    {/if}
    {#each strange as word (word)}
      <label class="row detail">
        <span>{t().teaching.means(word)}</span>
        <select
          value={words?.[word] ?? ''}
          onchange={(event) => onchoose({ words: { ...words, [word]: event.currentTarget.value } })}
        >
          <option value="">{t().transfer.choose}</option>
          {#each target?.options ?? [] as { key, title } (key)}<option value={key}>{title}</option>{/each}
        </select>
      </label>
    {/each}
    {#each sorts as { word, field } (word)}
      <label class="row detail">
        <span>{t().teaching.sorted(word)}</span>
        <select
          value={field}
          onchange={({ currentTarget: { value } }) =>
            onchoose({ words: { ...Object.fromEntries(sorts.map((sort) => [sort.word, sort.field])), [word]: value } })}
        >
          {#each kin as key (key)}<option value={key}>{brief(teaching.target(key)?.title)}</option>{/each}
        </select>
      </label>
    {/each}
    {#if sign}
      <div class="row detail">
        {#each signs as side (side)}
          <label class="row">
            {t().teaching.signs[side]}
            <select
              value={sign[side] ?? ''}
              onchange={(event) => onchoose({ sign: { ...sign, [side]: event.currentTarget.value } })}
            >
              <option value="">{t().teaching.signs.nothing}</option>
              {#each teaching.target(sign.field)?.options ?? [] as { key, title } (key)}<option value={key}>
                  {title}
                </option>{/each}
            </select>
          </label>
        {/each}
      </div>
    {/if}
  {/if}
</li>

<style>
  li {
    gap: 4px;
    padding: 4px 0;
    border-bottom: 1px solid var(--faint);
  }

  .name,
  .chosen {
    overflow: hidden;
    text-align: left;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .name {
    flex: 0 0 150px;
  }

  .unchosen {
    border-color: var(--doubt);
    color: var(--warn);
  }

  .detail {
    padding-left: 14px;
    color: var(--muted);
  }

  .detail :is(input, select) {
    color: var(--ink);
  }
</style>
