<script lang="ts">
  import { ApiError, call, messageOf } from '../api/client';
  import { finished, printOutput, save, type ReadyOutput } from '../api/files';
  import type { Output, Topic } from '../api/types';
  import { language, t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';
  import FormOfJob from '../labforms/FormOfJob.svelte';
  import { session } from '../session.svelte';
  import { attempt } from '../ui/notices.svelte';
  import Attached from './Attached.svelte';
  import Exports from './Exports.svelte';

  const { topic }: { topic: Topic } = $props();
  const job = useJob();

  let pdf = $state.raw<ReadyOutput>();
  let error = $state('');
  let work = $state.raw<{ stop: AbortController; progress?: Output }>();
  let frame = $state<HTMLIFrameElement>();

  const key = $derived(topic.key);
  const waiting = $derived(topic.waiting);

  async function make(format: string, stop = new AbortController()): Promise<ReadyOutput | undefined> {
    [work, error] = [{ stop }, ''];
    const isLatest = () => work?.stop === stop;
    try {
      const started = call('job/print', { job: job.id, document: key, format });
      return await finished(started, (progress) => isLatest() && (work = { stop, progress }), stop.signal);
    } catch (fault) {
      const offeredMend = fault instanceof ApiError && fault.code === 'damaged'; // in the banner above
      if (isLatest() && !offeredMend) error = stop.signal.aborted ? t().documents.cancelled : messageOf(fault);
      return undefined;
    } finally {
      if (isLatest()) work = undefined;
    }
  }

  async function preview(stop?: AbortController) {
    pdf = undefined;
    const made = await make('pdf', stop);
    if (!stop?.signal.aborted) pdf = made;
  }

  $effect(() => {
    void [job.revision, language.current];
    if (waiting) return;
    const stop = new AbortController();
    attempt(preview(stop));
    return () => stop.abort();
  });

  async function saveAs(format: string) {
    const made = await make(format);
    if (made) await save(made);
  }
</script>

<div class="stack">
  {#if waiting}
    <p class="callout warn">{t().documents.waiting}</p>
  {:else}
    <div class="row">
      <button class="primary" disabled={!pdf} onclick={() => attempt(pdf && save(pdf))}>{t().documents.savePdf}</button>
      <button disabled={!!work} onclick={() => attempt(saveAs('xlsx'))}>{t().documents.saveXlsx}</button>
      <button disabled={!pdf} onclick={() => attempt(pdf && printOutput(pdf, frame))}>{t().documents.print}</button>
      {#if session.inWindow}
        <button disabled={!pdf} onclick={() => attempt(pdf && call('output/show', { output: pdf.id }))}>
          {t().documents.openInViewer}
        </button>
      {/if}
      <span class="grow"></span>
      {#if work}
        {@const { done = 0, total = 0 } = work.progress ?? {}}
        <span class="muted" role="status">{t().documents.making(done, total)}</span>
        {#if total}<progress value={done} max={total}></progress>{/if}
        <button onclick={() => work?.stop.abort()}>{t().app.cancel}</button>
      {:else if !pdf}
        <button onclick={() => attempt(preview())}>{t().documents.retry}</button>
      {/if}
    </div>
    {#if key === 'certificate'}<FormOfJob printable /><Exports /><Attached />{/if}
    {#if error}<p class="callout bad" role="alert">{error}</p>{/if}
    {#if pdf}<iframe bind:this={frame} title={topic.title} src="{pdf.url}#navpanes=0&view=FitH"></iframe>{/if}
  {/if}
</div>

<style>
  .stack {
    height: 100%;
  }

  iframe {
    flex: 1;
    border: 1px solid var(--line);
    background: var(--paper);
  }
</style>
