<script lang="ts">
  import { call } from '../api/client';
  import Attached from '../documents/Attached.svelte';
  import Lost from '../backups/Lost.svelte';
  import { t } from '../i18n/language.svelte';
  import Advice from '../job/Advice.svelte';
  import { useJob } from '../job/job.svelte';
  import { lab } from '../lab/lab.svelte';
  import FormOfJob from '../labforms/FormOfJob.svelte';
  import { openJob } from '../screen.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { localTime } from '../ui/time';
  import Certificate from './Certificate.svelte';
  import Corrections from './Corrections.svelte';
  import Declared from './Declared.svelte';
  import Groups from './Groups.svelte';
  import Missing from './Missing.svelte';
  import NextStep from './NextStep.svelte';

  const job = useJob();
  const standing = $derived(job.standing.value);
  const restore = () => job.act((version) => call('job/restore', version));
</script>

{#if standing}
  {@const { due, original, certificate, caveat } = standing}
  <ol aria-label={t().signing.pages.signing}>
    {#each ['computer', 'checker', 'approver'] as const as role, i (role)}
      {@const mark = standing.signatures.find((made) => made.role === role)}
      <li class="card" class:signed={mark?.holds} aria-current={due === role && !standing.issuedAs && 'step'}>
        <h2 class="muted small">
          {i + 1} · {role === 'computer' && job.view.calibration ? t().particulars.calibrator : t().roles[role]}
        </h2>
        {#if mark}
          <b>{mark.name}</b> <span class="muted small">{localTime(mark.at)}</span>
          {#if !mark.holds}<span class="tag bad">{t().signing.broken}</span>{/if}
          {#each mark.account ?? [] as change, i (i)}<p class="muted small">{change}</p>{/each}
        {:else}
          <span class="muted">{t().signing.unsigned}</span>
        {/if}
      </li>
    {/each}
  </ol>
  {#if job.view.job.replaces}
    <p class="callout info">
      <button class="plain link" disabled={!original} onclick={() => original && openJob(original)}>
        {t().signing.replaces(job.view.job.replaces)}
      </button>
    </p>
  {/if}
  {#if certificate}
    <Certificate {certificate} replacement={standing.replacement} />
  {:else if due && due !== 'administrator'}
    {#if !standing.issuedAs}<NextStep {standing} role={due} />{/if}
  {:else}
    <div><button disabled={!lab.may('computer')} onclick={() => attempt(restore())}>{t().archive.restore}</button></div>
  {/if}
  {#each standing.warnings as { at, message }, i (i)}
    <p class="callout warn" role="note">
      {message}
      {#if at}<button class="plain link" onclick={() => job.show(at)}>{t().last.see}</button>{/if}
    </p>
  {/each}
  {#if standing.overClass}<p class="callout warn" role="note">{standing.overClass}</p>{/if}
  <Missing missing={standing.missing} linked />
  <Advice />
  {#if standing.correction}
    <section class="card" aria-label={t().particulars.correction}>
      <h2>{t().particulars.correction}</h2>
      <p>{standing.correction.reason}</p>
      <ul class="muted small">
        {#each standing.correction.changes as change, i (i)}<li>{change}</li>{/each}
      </ul>
    </section>
  {/if}
  <Lost only={({ number }) => !!number && !!standing.lost?.includes(number)} onchange={() => attempt(job.refresh())} />
  <FormOfJob />
  <Attached />
  {#if !job.blind}<Declared />{/if}
  {#if caveat && due}<p class="callout warn small"><b>{t().signing.caveat}</b> · {caveat}</p>{/if}
  {#if !job.blind}<Corrections />{/if}
  {#if standing.groups.length}
    <!-- What one person was shown must not linger for the next. -->
    {#key lab.me?.uid}<Groups
        groups={standing.groups}
        canTick={due === 'checker' && !standing.barred && !standing.issuedAs}
      />{/key}
  {/if}
{:else if job.standing.error}
  <p class="callout bad">{job.standing.error}</p>
{/if}

<style>
  ol {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 10px;
  }

  li.card {
    padding: 6px 12px;
    border-top-width: 3px;
  }

  li.signed {
    border-top-color: var(--good);
  }

  li[aria-current='step'] {
    border-top-color: var(--accent);
  }

  h2 {
    font-weight: 500;
  }
</style>
