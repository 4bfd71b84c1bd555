<!-- What was made of the book: its questions, and what is missing, unread, read and taught. -->
<script lang="ts">
  import type { BookReading, Target } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import ImportedBefore from '../pastwork/ImportedBefore.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { rangeAt } from './address';
  import FixValue from './FixValue.svelte';
  import Lines from './Lines.svelte';
  import Missing from './Missing.svelte';
  import Questions from './Questions.svelte';
  import { useTeaching } from './teaching.svelte';

  const { reading, hidden }: { reading: BookReading; hidden: boolean } = $props();
  const teaching = useTeaching();

  const lacking = $derived(reading.targets.filter(({ missing, key }) => missing && !key.startsWith('grid ')));
  // The choices come first, because they decide what else is needed.
  const needed = $derived(
    lacking.filter(({ issuing }) => !issuing).sort((a, b) => Number(!a.options) - Number(!b.options)),
  );
  const counts = $derived({
    missing: reading.template ? needed.length + reading.wrong.length : reading.missing.total,
    ignored: reading.unread.length,
    read: reading.read.total,
    findings: reading.findings.total,
    lessons: reading.lessons.length + reading.fixed.length + reading.kept.length,
  });
  const tabs = $derived(
    (['missing', 'ignored', 'read', 'findings', 'lessons'] as const).slice(0, reading.template ? 5 : 4),
  );

  /** Until the user picks a tab, it is the one with the next thing to do. */
  let picked = $state<keyof typeof counts>();
  const tab = $derived(
    picked ?? (reading.drifted.length ? 'lessons' : counts.missing ? 'missing' : counts.ignored ? 'ignored' : 'read'),
  );
  let fixing = $state(false);

  // The template's own answers are listed among what it gives, and are no question.
  const questions = $derived(reading.questions.filter(({ id, answer }) => !answer || id in teaching.answers));
  const isAsked = ({ options, title }: Target) => options && questions.some(({ message }) => message.includes(title));
  const wanted = $derived(teaching.target(teaching.wanted));

  function teach(address: string) {
    teaching.show(address);
    teaching.ask();
  }

  /** Leaves only the last name of each field, which may be quoted within a question. */
  const withoutTrails = (place: string) => place.replace(/[^“›]* › /g, '');
</script>

<div class="stack account" class:hidden>
  <ImportedBefore before={reading.before} />
  {#if reading.given.length && !teaching.unsaved}
    <p class="callout info small given">
      {t().teaching.given}
      {reading.given.map(({ place, text }) => `${withoutTrails(place)} → ${text}`).join(t().teaching.separator)}
    </p>
  {/if}
  {#if questions.length}<Questions {questions} />{/if}
  <div class="row" role="tablist">
    {#each tabs as key (key)}
      <button role="tab" aria-selected={tab === key} onclick={() => (picked = key)}>
        {t().transfer.tabs[key]}
        <span
          class="tag"
          class:bad={key === 'missing' && counts[key]}
          class:warn={(key === 'ignored' || key === 'findings') && counts[key]}
        >
          {counts[key]}
        </span>
      </button>
    {/each}
  </div>
  <div class="stack" role="tabpanel">
    <p class="muted small">{t().transfer.hints[tab]}</p>
    {#if tab === 'missing' && reading.template}
      <Lines lines={reading.wrong} />
      <Missing targets={needed.filter((target) => !isAsked(target))} />
      {#if lacking.length > needed.length}
        <details>
          <summary class="muted">{t().teaching.forIssuing(lacking.length - needed.length)}</summary>
          <Missing targets={lacking.filter(({ issuing }) => issuing)} />
        </details>
      {/if}
    {:else if tab === 'ignored'}
      <Lines lines={reading.unread}>
        {#snippet actions({ cell })}
          {#if reading.template}
            <button class="quiet" onclick={() => teach(cell)}>{t().teaching.teach}</button>
            <button class="quiet" onclick={() => attempt(teaching.setAside(rangeAt(cell)))}>
              {t().teaching.setAside}
            </button>
          {/if}
        {/snippet}
      </Lines>
      {#if reading.ignored.total}
        <details open={!reading.unread.length || reading.ignored.total < 10}>
          <summary class="muted">{t().teaching.allIgnored(reading.ignored.total)}</summary>
          <Lines lines={reading.ignored.lines} total={reading.ignored.total} />
        </details>
      {/if}
    {:else if tab === 'lessons'}
      <div class="row">
        <button onclick={() => (fixing = true)}>{t().teaching.fix}</button>
        <span class="grow"></span>
        <button class="quiet" onclick={() => teaching.change(undefined)} hidden={!teaching.taught}>
          {t().teaching.restart}
        </button>
        {#if reading.template?.name}
          {@const { template } = reading}
          <button class="quiet" onclick={() => teaching.begin(template)}>{t().teaching.without}</button>
        {/if}
      </div>
      {#each [['lessons', reading.lessons], ['fixed', reading.fixed], ['answers', reading.kept]] as const as [list, lines] (list)}
        {#if lines.length}
          <h3>{t().teaching.lists[list]}</h3>
          <Lines {lines} faulty={list === 'lessons' ? reading.drifted : []}>
            {#snippet actions({ index })}
              <button class="quiet" disabled={teaching.outcome.loading} onclick={() => teaching.remove(list, index)}>
                {t().app.remove}
              </button>
            {/snippet}
          </Lines>
        {/if}
      {/each}
    {:else}
      <Lines lines={reading[tab].lines} total={reading[tab].total} />
    {/if}
  </div>
  {#if wanted}
    <div class="callout info row" role="note">
      <span class="grow">{t().teaching.pointAt(wanted.title)}</span>
      {#if wanted.fixable && !wanted.options}<button onclick={() => (fixing = true)}>{t().teaching.fix}</button>{/if}
    </div>
  {/if}
</div>
{#if fixing}<FixValue onclose={() => (fixing = false)} />{/if}

<style>
  .account {
    flex: 1;
    gap: 8px;
    min-height: 0;
    padding: 10px 12px;
  }

  .hidden {
    display: none;
  }

  .given {
    flex: none;
    max-height: 104px;
    overflow: auto;
    white-space: normal;
  }

  [role='tablist'] {
    flex-wrap: wrap;
    gap: 3px;
  }

  [role='tab'] {
    padding: 0 5px;
  }

  [aria-selected='true'] {
    border-color: var(--accent);
    background: var(--accent-wash);
  }

  [role='tabpanel'] {
    flex: 1;
    gap: 6px;
    min-height: 0;
    overflow: auto;
  }

  summary {
    cursor: pointer;
  }
</style>
