<!-- Asks what the selection is. Each guess is shown where it can be corrected, with what it would read. -->
<script lang="ts">
  import type { LessonColumn, TeachingChoice, TeachingChoices, TeachingLevel } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { nameOf } from './address';
  import ColumnChoice from './ColumnChoice.svelte';
  import LevelChoice from './LevelChoice.svelte';
  import { useTeaching } from './teaching.svelte';

  const { choices }: { choices: TeachingChoices } = $props();
  const teaching = useTeaching();
  const plan = $derived(teaching.plan.value);

  let apart = $state(false);
  /** The first column of the set whose field is being chosen. Until the user says, it is the first that has none. */
  let opened = $state<number>();

  interface Alike {
    column: LessonColumn;
    tracks: [number, ...number[]];
  }
  const sets = $derived.by(() => {
    const sets: Alike[] = [];
    for (const [track, column] of plan?.columns.entries() ?? []) {
      const set = sets.find(({ column: { shape, key } }) => !apart && shape === column.shape && key === column.key);
      if (set) set.tracks.push(track);
      else sets.push({ column, tracks: [track] });
    }
    return sets;
  });
  const open = $derived(opened ?? sets.find(({ column }) => !column.key)?.tracks[0]);
  /** A lone reading has no layout to speak of. */
  const levels = $derived(
    plan?.levels.filter(({ list }) => list !== 'values' || plan.marks.length !== 1 || plan.fault) ?? [],
  );

  function choose({ tracks }: Alike, change: Partial<TeachingChoice>) {
    // Once the user has a say in a grid, its columns stay as they were dealt.
    const dealt = choices.tracks?.some(({ key }) => key?.startsWith('grid '));
    const said = plan?.columns.map(({ key }, track) => {
      const before = choices.tracks?.find((choice) => choice.track === track);
      if (!tracks.includes(track)) return { ...before, track, key: dealt ? key : before?.key };
      return change.key ? { track, key: change.key } : { ...before, track, key, ...change };
    });
    teaching.choose({ tracks: said, levels: change.key ? [] : choices.levels });
    opened = undefined;
    document.querySelector<HTMLElement>('[role=grid]')?.focus({ preventScroll: true });
  }

  function turn(across: boolean) {
    teaching.choose({ across, tracks: [], levels: [] });
    opened = undefined;
  }

  function setLevel(level: TeachingLevel) {
    const others = choices.levels?.filter(({ list, by }) => list !== level.list && by !== level.by) ?? [];
    teaching.choose({ levels: [...others, level] });
  }

  const continuations = $derived(
    plan?.across ? (['none', 'track', 'entry'] as const) : (['none', 'entry', 'track'] as const),
  );
</script>

<section class="stack" aria-label={t().teaching.lesson} aria-busy={teaching.plan.loading}>
  <div class="stack body">
    <div class="row">
      <h2 class="grow">{(choices.aside ? t().teaching.notNeeded : t().teaching.whatAre)(nameOf(choices.range))}</h2>
      {#if plan?.columns.length}
        {#each [false, true] as across (across)}
          <label class="row small">
            <input type="radio" name="across" checked={plan.across === across} onchange={() => turn(across)} />
            {across ? t().teaching.headedLeft : t().teaching.headedAbove}
          </label>
        {/each}
      {/if}
    </div>
    {#if plan}
      <ul>
        {#each sets as set (set.tracks[0])}
          {@const first = set.tracks[0]}
          <ColumnChoice
            column={set.column}
            last={plan.columns[set.tracks.at(-1) ?? first]?.heading ?? ''}
            count={set.tracks.length}
            among={plan.columns.length > 1}
            open={open === first}
            ontoggle={() => (opened = open === first ? -1 : first)}
            onchoose={(change) => choose(set, change)}
          />
        {/each}
      </ul>
      {#if apart || sets.length < plan.columns.length}
        <label class="row small muted"><input type="checkbox" bind:checked={apart} />{t().teaching.apart}</label>
      {/if}
      {#each levels as level (level.list)}<LevelChoice {level} across={plan.across} onchoose={setLevel} />{/each}
      {#if plan.short}
        <label class="row">
          <input
            type="checkbox"
            checked={plan.toEnd}
            onchange={(event) => teaching.choose({ toEnd: event.currentTarget.checked })}
          />
          {t().teaching.toEnd}
        </label>
      {/if}
      {#if plan.alike}
        <label class="row">
          {t().teaching.alike(plan.alike)}
          <select
            class="grow"
            value={plan.continues}
            onchange={({ currentTarget: { value } }) =>
              teaching.choose({ continues: continuations.find((one) => one === value) })}
          >
            {#if choices.aside}
              <option value="none">{t().teaching.onlyThis}</option>
              <option value="entry">{t().teaching.allAside}</option>
            {:else}
              {#each continuations as source, i (source)}<option value={source}>
                  {t().teaching.continues[i]}
                </option>{/each}
            {/if}
          </select>
        </label>
      {/if}
      {#if plan.fault}<p class="callout bad" role="alert">{plan.fault}</p>{/if}
      {#each plan.cautions as { cell, text }, i (i)}<p class="callout warn">{cell} {text}</p>{/each}
      {#if plan.read.length}
        <div class="preview small">
          <h3>{t().teaching.willRead(plan.marks.filter(({ name }) => name).length)}</h3>
          {#each plan.read as { cell, place, text }, i (i)}
            <p><span class="muted">{cell.slice(cell.lastIndexOf('!') + 1)}</span> {place} = {text}</p>
          {/each}
        </div>
      {/if}
    {:else if teaching.plan.error}
      <p class="callout bad">{teaching.plan.error}</p>
    {/if}
  </div>
  <div class="row foot">
    {#if !choices.aside}<button onclick={() => attempt(teaching.setAside())}>{t().teaching.setAside}</button>{/if}
    <span class="grow"></span>
    <button onclick={() => (teaching.choices = undefined)}>{t().app.cancel}</button>
    <button class="primary" disabled={!plan?.template || teaching.plan.loading} onclick={() => teaching.accept()}>
      {t().teaching.take}
    </button>
  </div>
</section>

<style>
  section {
    flex: 1;
    gap: 0;
    min-height: 0;
  }

  .body {
    flex: 1;
    gap: 6px;
    padding: 10px 12px;
    overflow: auto;
  }

  .foot {
    padding: 8px 12px;
    border-top: 1px solid var(--line);
  }

  .preview {
    padding: 6px 10px;
    background: var(--accent-wash);
  }

  .preview p {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
