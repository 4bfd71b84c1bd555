<!-- The line under the top bar that says why a record is read-only, or what about it must not be missed. -->
<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';

  const job = useJob();
  const { state, certificateNo } = $derived(job.view.job);
  const frozen = $derived(state === 'issued' || state === 'replaced');
</script>

{#if job.standing.value?.issuedAs}
  <p class="callout bad" role="note">{t().mending.issuedAs(job.standing.value.issuedAs)}</p>
{:else if job.locked}
  <p class={['callout', state === 'replaced' ? 'bad' : frozen ? 'good' : 'info']} role="note">
    {#if frozen}<b>{certificateNo}</b>{/if}
    {job.locked}
  </p>
{/if}
{#if job.view.drift}<p class="callout" role="note" style:white-space="pre-line">{job.view.drift}</p>{/if}
{#if job.view.corrections.some(({ entered }) => !entered)}
  <p class="callout warn" role="note">
    {t().instruments.differ}
    <button class="plain link" onclick={() => (job.page = { part: 'issuing', key: 'instruments' })}>
      {t().instruments.see}
    </button>
  </p>
{/if}

<style>
  p {
    padding: 3px 12px;
    white-space: normal;
  }
</style>
