<!-- Names the lab's form that a job's certificate is on, if it is on one. -->
<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';
  import StockDialog from './StockDialog.svelte';

  const { printable = false }: { printable?: boolean } = $props();
  const job = useJob();
  const form = $derived(job.standing.value?.form);
  let printing = $state(false);
</script>

{#if form}
  <div class="row">
    <span class="muted">{t().labforms.onForm(form.name, form.version)}</span>
    {#if printable}<button onclick={() => (printing = true)}>{t().labforms.stock.title}…</button>{/if}
  </div>
{/if}
{#if printing}<StockDialog job={job.id} onclose={() => (printing = false)} />{/if}
