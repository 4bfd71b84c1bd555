<!-- Imports a book: it shows what was read, and lets the user teach the rest. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { call } from '../api/client';
  import type { EditionOffer, Input } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { openJob } from '../screen.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import Notices from '../ui/Notices.svelte';
  import { attempt, notices, tell } from '../ui/notices.svelte';
  import TopBar from '../ui/TopBar.svelte';
  import Account from './Account.svelte';
  import BookView from './BookView.svelte';
  import LessonForm from './LessonForm.svelte';
  import NameTemplate from './NameTemplate.svelte';
  import { provideTeaching, Teaching } from './teaching.svelte';
  import UnknownForm from './UnknownForm.svelte';

  const { input, editions, onclose }: { input: Input; editions: EditionOffer[]; onclose: () => void } = $props();
  const teaching = provideTeaching(new Teaching(untrack(() => input)));
  const { reading, outcome, outlines, choices } = $derived(teaching);

  const open = $derived(reading?.questions.filter(({ answer }) => !answer).length ?? 0);
  const answered = $derived(reading?.questions.filter(({ id, answer }) => answer && id in teaching.answers) ?? []);
  const unkept = $derived(answered.filter(({ lasting }) => !lasting).length);
  const figures = $derived(reading?.complete ? reading.figures.slice(0, 3) : []);

  let asking = $state<'save' | 'accept' | 'leave'>();
  let accepting = $state(false);

  // The screen counts as a dialog, and shows the notice itself unless another is open over it.
  const covered = $derived(notices.openDialogs > 1);
  onMount(() => {
    notices.openDialogs++;
    return () => notices.openDialogs--;
  });

  async function save(name: string, replace: boolean) {
    const request = { ...teaching.request, template: teaching.template, name, replace };
    teaching.taught = teaching.kept = await call('template/save', request);
    tell(t().teaching.saved(teaching.kept.name));
    if (asking === 'accept') await accept();
  }

  async function accept() {
    accepting = true;
    try {
      openJob((await call('job/import', teaching.request)).id);
    } finally {
      accepting = false;
    }
  }

  function key(event: KeyboardEvent) {
    const { target, key, ctrlKey, metaKey } = event;
    const typing = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
    if (covered || event.isComposing) return;
    if (key === 'Escape') [teaching.choices, teaching.wanted] = [undefined, ''];
    else if (typing || (key === 'Enter' && target instanceof HTMLButtonElement)) return;
    else if ((ctrlKey || metaKey) && key.toLowerCase() === 'z') teaching.undo();
    else if (key === 'Enter' && teaching.plan.value?.template) teaching.accept();
    // Typing goes to the search for a field, and so does an input method's first key.
    else if (!ctrlKey && !metaKey && (key.length === 1 || key === 'Enter' || key === 'Process') && key !== ' ')
      document.querySelector<HTMLElement>('[role=combobox]')?.focus();
  }
</script>

<svelte:window onkeydown={key} onbeforeunload={(event) => teaching.unsaved && event.preventDefault()} />

<div class="screen" role="dialog" aria-label={t().transfer.importTitle(input.name)}>
  <TopBar>
    <button onclick={() => (teaching.unsaved ? (asking = 'leave') : onclose())}>‹ {t().home.jobs}</button>
    <h1 class="grow">{t().transfer.importTitle(input.name)}</h1>
    {#if teaching.undos.length}<button onclick={() => teaching.undo()}>{t().teaching.undo}</button>{/if}
  </TopBar>
  <div class="body">
    {#if teaching.sheets.length}<BookView />{:else}<span></span>{/if}
    <aside>
      {#if reading}
        <header>
          <p class="row small muted">
            <span class="grow">{reading.subject} · {reading.regulation}</span>
            {#if reading.templateName}<span class="tag info">{t().teaching.byTemplate(reading.templateName)}</span>{/if}
          </p>
          <dl class="row" aria-label={t().teaching.result}>
            {#each figures as { name, text, unit }, i (i)}
              <div>
                <dt class="muted small">{name}</dt>
                <dd><strong>{text}</strong> {unit}</dd>
              </div>
            {:else}
              <p class="muted">{reading.complete ? '' : t().teaching.notYet}</p>
            {/each}
          </dl>
        </header>
        {#if choices}{#key choices.range}<LessonForm {choices} />{/key}{/if}
        <Account {reading} hidden={!!choices} />
      {:else if outlines.error || outcome.error}
        <p class="callout bad">{outlines.error || outcome.error}</p>
      {:else if outcome.value && teaching.sheets.length}
        <UnknownForm {editions} fault={outcome.value.fault} />
      {:else}
        <p class="callout" class:bad={outcome.value?.fault}>{outcome.value?.fault ?? t().app.loading}</p>
      {/if}
      {#if !choices}
        <footer class="row">
          <span class="grow muted small" role="status">{open ? t().transfer.open(open) : ''}</span>
          {#if teaching.unsaved || (teaching.template && answered.length > unkept)}
            <button onclick={() => (asking = 'save')}>{t().teaching.saveAs}</button>
          {/if}
          <button
            class="primary"
            disabled={!reading || open > 0 || outcome.loading || accepting}
            onclick={() => (teaching.unsaved ? (asking = 'accept') : attempt(accept()))}
          >
            {t().transfer.accept}
          </button>
        </footer>
      {/if}
    </aside>
  </div>
  {#if !covered}<Notices />{/if}
</div>

{#if asking === 'leave'}
  <FormDialog
    title={t().teaching.leave}
    onsubmit={() => Promise.resolve(onclose())}
    onclose={() => (asking = undefined)}
  >
    <p>{t().teaching.wouldLose}</p>
    {#snippet others()}<button type="button" onclick={() => (asking = 'save')}>{t().teaching.saveAs}</button>{/snippet}
  </FormDialog>
{:else if asking}
  <NameTemplate
    title={t().teaching.saveTitle}
    suggested={teaching.template?.name ?? ''}
    keep={save}
    onclose={() => (asking = undefined)}
  >
    <p class="muted">{t().teaching.saveHint}</p>
    {#if unkept}<p class="callout info">{t().teaching.unkept(unkept)}</p>{/if}
    {#if reading?.unread.length}<p class="callout warn">{t().teaching.stillUnread(reading.unread.length)}</p>{/if}
    {#snippet others()}
      {#if asking === 'accept'}<button type="button" onclick={() => attempt(accept())}>
          {t().teaching.onlyImport}
        </button>{/if}
    {/snippet}
  </NameTemplate>
{/if}

<style>
  .screen,
  aside {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }

  h1 {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .body {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr) 480px;
    min-height: 0;
  }

  aside {
    border-left: 1px solid var(--line);
    background: var(--paper);
  }

  aside header {
    padding: 6px 12px;
    border-bottom: 1px solid var(--line);
  }

  dl {
    gap: 24px;
    height: 40px;
    overflow: hidden;
    line-height: 1.3;
    white-space: nowrap;
  }

  dl div:first-child strong {
    font-size: 17px;
  }

  footer {
    margin-top: auto;
    padding: 8px 12px;
    border-top: 1px solid var(--line);
  }
</style>
