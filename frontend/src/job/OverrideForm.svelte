<script lang="ts">
  import { untrack } from 'svelte';
  import type { Override } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { attempt } from '../ui/notices.svelte';
  import Unprintable from '../ui/Unprintable.svelte';
  import { useJob } from './job.svelte';

  const { override }: { override: Override } = $props();
  const job = useJob();

  let value = $state(untrack(() => (override.reason ? override.text : '')));
  let reason = $state(untrack(() => override.reason));

  function apply(event: SubmitEvent) {
    event.preventDefault();
    attempt(
      job.edit({ op: 'set', at: override.valueAt, text: value }, { op: 'set', at: override.reasonAt, text: reason }),
    );
  }
</script>

<details open={!!override.reason}>
  <summary class="small">
    {t().working.override}
    {#if override.reason}({t().working.wasComputed(override.computed)}){/if}
  </summary>
  <form class="stack" data-typing="true" onsubmit={apply}>
    <label class="row"><span>{t().working.overrideValue}</span><input class="grow" required bind:value /></label>
    <label class="row"><span>{t().working.reason}</span><input class="grow" required bind:value={reason} /></label>
    <Unprintable text={reason} />
    <div class="row">
      <button class="primary">{t().working.apply}</button>
      {#if override.reason}
        <button type="button" onclick={() => attempt(job.edit({ op: 'set', at: override.valueAt, text: '' }))}>
          {t().working.restore}
        </button>
      {/if}
    </div>
  </form>
</details>

<style>
  summary {
    color: var(--override);
    cursor: pointer;
  }

  form {
    gap: 6px;
    margin-top: 6px;
  }

  span {
    width: 48px;
  }
</style>
