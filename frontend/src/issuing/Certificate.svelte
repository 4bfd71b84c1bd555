<script lang="ts">
  import { call } from '../api/client';
  import type { ArchiveCertificate } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';
  import { lab } from '../lab/lab.svelte';
  import { openJob } from '../screen.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { localTime } from '../ui/time';

  const { certificate, replacement }: { certificate: ArchiveCertificate; replacement?: number } = $props();
  const job = useJob();

  let asking = $state(false);
  let reason = $state('');
  const facts = $derived([
    [t().home.number, certificate.number],
    [t().signing.verdict, job.conclusion(certificate.verdict)],
    [job.view.calibration ? t().particulars.recalibrateBy : t().archive.validUntil, job.view.job.validUntil || '—'],
    [t().signing.issuedAt, localTime(certificate.issuedAt)],
    [t().signing.version, certificate.version],
  ]);

  const correct = async () => openJob((await call('job/correct', { job: job.id, reason })).id);
</script>

<section class="card stack" aria-label={t().signing.certificate}>
  <div class="row">
    <h2 class="grow">{t().signing.certificate}</h2>
    <button class="primary" onclick={() => (job.page = { part: 'document', key: 'certificate' })}>
      {t().signing.reprint}
    </button>
    {#if replacement}
      <button onclick={() => openJob(replacement)}>
        {certificate.replacedBy ? t().signing.replacedBy(certificate.replacedBy) : t().signing.beingCorrected} ›
      </button>
    {:else if certificate.replacedBy}
      <span class="tag bad">{t().signing.replacedBy(certificate.replacedBy)}</span>
    {:else}
      <button disabled={!lab.may('computer')} onclick={() => (asking = true)}>{t().signing.correct}…</button>
    {/if}
  </div>
  <dl class="facts">
    {#each facts as [label, value] (label)}
      <dt>{label}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
</section>

{#if asking}
  <FormDialog title={t().signing.correct} onsubmit={correct} onclose={() => (asking = false)}>
    <p>{t().signing.correctHint}</p>
    <p>{t().particulars.printedReason}</p>
    <Field label={t().signing.reason} required bind:value={reason} />
  </FormDialog>
{/if}
