<!-- Recommends a calibration where the job would otherwise be verified under a draft. -->
<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { useJob } from './job.svelte';

  const job = useJob();

  async function calibrate() {
    const changed = await job.edit(
      { op: 'set', at: '/job/valid_until', text: '' }, // it would pass for a date that the client had asked for
      { op: 'set', at: '/job/verification', text: 'calibration' },
    );
    if (changed) job.show('/job/calibration/method_code');
  }
</script>

{#if job.view.advice}
  <p class="callout info small" role="note">
    {job.view.advice}
    {#if !job.locked}<button onclick={() => attempt(calibrate())}>{t().particulars.calibrate}</button>{/if}
  </p>
{/if}
