<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import type { Input } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { openJob } from '../screen.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { attempt } from '../ui/notices.svelte';
  import ImportedBefore from '../pastwork/ImportedBefore.svelte';
  import Lines from './Lines.svelte';
  import Questions from './Questions.svelte';

  const { input, onclose }: { input: Input; onclose: () => void } = $props();

  const tabs = ['read', 'ignored', 'missing', 'findings'] as const;
  let tab = $state<(typeof tabs)[number]>('read');
  let answers = $state.raw<Record<string, string>>({});
  let accepting = $state(false);

  const inspection = new Resource(() => call('input/inspect', { input: input.id, answers }));
  const found = $derived(inspection.value);
  const open = $derived(found?.questions.filter(({ answer }) => !answer).length ?? 0);

  async function accept() {
    accepting = true;
    try {
      openJob((await call('job/import', { input: input.id, answers })).id);
    } finally {
      accepting = false;
    }
  }
</script>

<Dialog title={t().transfer.importTitle(input.name)} width={940} {onclose}>
  {#if found}
    <ImportedBefore before={found.before} />
    {#if found.questions.length}
      <Questions questions={found.questions} onanswer={(id, answer) => (answers = { ...answers, [id]: answer })} />
    {/if}
    <div class="row" role="tablist">
      {#each tabs as key (key)}
        {@const { total } = found[key]}
        <button role="tab" aria-selected={tab === key} onclick={() => (tab = key)}>
          {t().transfer.tabs[key]}
          <span
            class="tag"
            class:bad={key === 'missing' && total}
            class:warn={key !== 'read' && key !== 'missing' && total}
          >
            {total}
          </span>
        </button>
      {/each}
      <span class="grow muted about">{found.subject} · {found.regulation}</span>
    </div>
    {#key tab}<Lines list={found[tab]} hint={t().transfer.hints[tab]} />{/key}
  {:else if inspection.error}
    <p class="callout bad">{inspection.error}</p>
  {:else}
    <p class="muted">{t().app.loading}</p>
  {/if}
  <div class="row">
    <span class="grow muted" role="status">{open ? t().transfer.open(open) : ''}</span>
    <button onclick={onclose}>{t().app.cancel}</button>
    <button
      class="primary"
      disabled={!found || open > 0 || inspection.loading || accepting}
      onclick={() => attempt(accept())}
    >
      {t().transfer.accept}
    </button>
  </div>
</Dialog>

<style>
  [aria-selected='true'] {
    border-color: var(--accent);
    background: var(--accent-wash);
  }

  .about {
    text-align: right;
  }
</style>
