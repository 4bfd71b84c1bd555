<!-- The open doubts, each with what can be done about it, and then those that have been answered for. -->
<script lang="ts">
  import { call } from '../api/client';
  import type { Doubt } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import Differences from '../issuing/Differences.svelte';
  import { attempt } from '../ui/notices.svelte';
  import ReasonDialog from '../ui/ReasonDialog.svelte';
  import { useJob } from './job.svelte';
  import UnreadValues from './UnreadValues.svelte';

  const { listed }: { listed: number } = $props();
  const job = useJob();

  const open = $derived(job.view.doubts.filter(({ reason }) => !reason));
  const answered = $derived(job.view.doubts.filter(({ reason }) => reason));
  let confirming = $state.raw<Doubt>();
  const actionOn = ({ unread }: Doubt) => (unread ? t().doubts.setAside : t().doubts.confirm);

  /** Names a doubt, unless an edit that was still on its way has changed it: nothing is mended or confirmed unseen. */
  function asSeen({ id, message }: Doubt): string {
    if (!open.some((now) => now.id === id && now.message === message)) throw new Error(t().doubts.changed);
    return id;
  }

  async function mend(doubt: Doubt) {
    if (await job.change((version) => call('job/mend', { ...version, doubt: asSeen(doubt) }))) job.show(doubt.at);
  }

  const confirm = (doubt: Doubt, reason: string) =>
    job.act((version) => call('job/confirm', { ...version, doubt: asSeen(doubt), reason }));
  const withdraw = (doubt: string) => job.change((version) => call('job/unconfirm', { ...version, doubt }));
</script>

{#if open.length}
  <section aria-label={t().doubts.title}>
    <h2>{t().doubts.title} <span class="tag warn">{open.length}</span></h2>
    {#each open.slice(0, listed) as doubt, i (i)}
      {@const [only] = doubt.mend.length === 1 && doubt.mend[0]?.at === doubt.at ? doubt.mend : []}
      <article class="open">
        <button class="plain" onclick={() => job.show(doubt.at)}>
          <b>{doubt.name}</b>
          {doubt.message} <span class="muted small">{doubt.clause}</span>
        </button>
        {#if !job.locked}
          {#if doubt.mend.length && !only}<div class="small">
              <Differences differences={doubt.mend} most={3} />
            </div>{/if}
          <div class="row">
            {#if doubt.mend.length}
              <button class="primary" onclick={() => attempt(mend(doubt))}>
                {only?.to ? t().doubts.mendTo(`${only.to} ${only.unit}`.trim()) : t().doubts.mend}
              </button>
            {/if}
            <button onclick={() => (confirming = doubt)}>{actionOn(doubt)}…</button>
          </div>
        {/if}
      </article>
    {/each}
    {#if open.length > listed}<p class="muted">{t().signing.more(open.length - listed)}</p>{/if}
  </section>
{/if}

{#if answered.length}
  <details>
    <summary>
      <h2>{t().doubts.answered}</h2>
      <span class="tag">{answered.length}</span>
    </summary>
    {#each answered as { id, at, name, reason, by, carried, unread }, i (i)}
      <article>
        <button class="plain" onclick={() => job.show(at)}>
          <span class="tag">
            {carried.length ? t().last.carried : unread ? t().doubts.wasSetAside : t().doubts.confirmed}
          </span>
          {name}
        </button>
        <p>{reason} <span class="muted small">{by || t().history.nobody}</span></p>
        {#if !job.locked}
          <button class="plain link small" onclick={() => attempt(withdraw(id))}>
            {carried.length ? t().last.withdraw : t().doubts.withdraw}
          </button>
        {/if}
      </article>
    {/each}
  </details>
{/if}

{#if confirming}
  {@const doubt = confirming}
  <ReasonDialog
    title={actionOn(doubt)}
    placeholder={doubt.unread ? t().doubts.whySetAside : t().doubts.example}
    save={(reason) => confirm(doubt, reason)}
    onclose={() => (confirming = undefined)}
  >
    <p><b>{doubt.name}</b></p>
    <p>{doubt.message}</p>
    <UnreadValues {doubt} open />
  </ReasonDialog>
{/if}

<style>
  section,
  details {
    padding: 10px 14px;
    border-bottom: 1px solid var(--faint);
  }

  summary {
    cursor: pointer;
  }

  summary h2 {
    display: inline;
  }

  article {
    margin-top: 6px;
    padding-left: 8px;
    border-left: 3px solid var(--line);
    overflow-wrap: anywhere;
  }

  .open {
    border-left-color: var(--doubt);
  }

  article > button:first-child {
    display: block;
    width: 100%;
  }

  article > button:first-child:hover {
    background: var(--ground);
  }

  button b {
    display: block;
    font-weight: 600;
  }

  .row {
    flex-wrap: wrap;
    margin-top: 4px;
  }
</style>
