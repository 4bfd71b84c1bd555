<script lang="ts">
  import { call } from '../api/client';
  import type { Standing } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';
  import { lab } from '../lab/lab.svelte';
  import { go } from '../screen.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { localTime } from '../ui/time';
  import Missing from './Missing.svelte';

  const routes = { computer: 'job/submit', checker: 'job/check', approver: 'job/approve' } as const;
  const { standing, role }: { standing: Standing; role: keyof typeof routes } = $props();
  const job = useJob();

  const listed = 8;
  const { barred, obstacles } = $derived(standing);
  const declared = $derived.by(() => {
    const { doubts } = job.view;
    const open = doubts.filter(({ reason }) => !reason).length;
    const confirmed = doubts.filter(({ reason, carried }) => reason && !carried.length).length;
    return t().doubts.summary(open, confirmed, doubts.flatMap(({ carried }) => carried).length);
  });
  let asking = $state<'sign' | 'withdraw' | 'clock'>();
  let password = $state('');

  const act = (route: 'job/send-back' | 'job/withdraw' | 'job/discard') => job.act((version) => call(route, version));
  const sign = () => job.act((version) => call(routes[role], { ...version, password }));

  const confirmClock = () => call('lab/confirm-clock', { password }).then(() => job.standing.reload());

  function onclose() {
    [asking, password] = [undefined, ''];
  }
</script>

<section class="card stack" aria-label={t().signing.next}>
  <div class="row">
    {#if !lab.inUse}
      <p class="grow">{t().signing.noPeople}</p>
      <button class="primary" onclick={() => go('lab/profile')}>{t().lab.setUp}</button>
    {:else if barred}
      <p class="grow">{barred}</p>
      <button class="primary" onclick={() => (lab.asking = true)}>{t().signing.switch}</button>
    {:else}
      <h2 class="grow">{obstacles.length ? t().signing.obstacles : t().signing.ready}</h2>
      <button class="primary" disabled={!!obstacles.length} onclick={() => (asking = 'sign')}>
        {t().signing.actions[role]}…
      </button>
      {#if role !== 'computer'}
        <button onclick={() => attempt(act('job/send-back'))}>
          {t().signing.sendBack}
        </button>
      {/if}
    {/if}
    {#if standing.clockBehind && lab.may('administrator')}
      <button onclick={() => (asking = 'clock')}>{t().signing.confirmClock}…</button>
    {/if}
    {#if lab.may('computer') && role === 'computer'}
      <button onclick={() => attempt(act('job/discard'))}>{t().archive.discard}</button>
    {:else if lab.may('computer') && barred}
      <button onclick={() => (asking = 'withdraw')}>{t().signing.withdraw}…</button>
    {/if}
  </div>
  {#if obstacles.length && (!barred || role === 'computer')}
    <ul aria-label={t().signing.obstacles}>
      {#each obstacles.slice(0, listed) as { at, message }, i (i)}
        <li>
          {#if at}<button class="plain link" onclick={() => job.show(at)}>{message}</button>{:else}{message}{/if}
        </li>
      {/each}
      {#if obstacles.length > listed}<li class="muted">{t().signing.more(obstacles.length - listed)}</li>{/if}
    </ul>
  {/if}
  {#if job.view.verdict === 'nonconforming'}<p class="callout bad">{t().signing.notice}</p>{/if}
</section>

{#if asking === 'sign'}
  <FormDialog title={t().signing.actions[role]} width={540} onsubmit={sign} {onclose}>
    <p><b>{job.view.job.tankNo}</b> · {job.view.job.client} · {job.conclusion()}</p>
    <p>{t().signing.statements[role]}</p>
    {#if job.view.doubts.length}<p class={['callout', job.inDoubt ? 'warn' : 'info']}>{declared}</p>{/if}
    {#each standing.warnings as { message }, i (i)}<p class="callout warn">{message}</p>{/each}
    {#if standing.overClass}<p class="callout warn" role="note">{standing.overClass}</p>{/if}
    <Missing missing={standing.missing} />
    {#if role === 'approver'}
      <p><b>{t().signing.number(standing.nextNumber)}</b></p>
      {#if standing.lapsed}<p class="callout bad">{standing.lapsed}</p>{/if}
      {#if standing.caveat}<p class="callout warn small">{standing.caveat}</p>{/if}
    {/if}
    <Field label={t().signing.passwordOf(lab.me?.name ?? '')} type="password" required bind:value={password} />
  </FormDialog>
{:else if asking === 'clock'}
  <FormDialog title={t().signing.confirmClock} onsubmit={confirmClock} {onclose}>
    <p>{t().signing.clockStatement(localTime(new Date().toISOString()))}</p>
    <Field label={t().account.administrator} type="password" required bind:value={password} />
  </FormDialog>
{:else if asking}
  <FormDialog title={t().signing.withdraw} onsubmit={() => act('job/withdraw')} {onclose}>
    <p>{t().signing.withdrawWarning}</p>
  </FormDialog>
{/if}

<style>
  section {
    gap: 6px;
  }

  li {
    padding: 1px 0 1px 10px;
    border-left: 3px solid #d9a441;
  }
</style>
