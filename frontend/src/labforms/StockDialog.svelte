<!-- Prints a job onto pre-printed stock, or without a job the test page, and keeps this PC's offset. -->
<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { attempt } from '../ui/notices.svelte';
  import PdfDialog from './PdfDialog.svelte';

  const { job, onclose }: { job?: number; onclose: () => void } = $props();

  const offset = new Resource(() => call('stock/offset', {}));
  let testing = $state(false);
  let saves = $state(0);
  const words = $derived(t().labforms.stock);
  const printed = $derived(testing ? undefined : job);

  function make() {
    void saves;
    return printed ? call('stock/print', { job: printed }) : call('stock/test-page', {});
  }

  async function keep(key: 'right' | 'down', input: HTMLInputElement) {
    const before = { right: 0, down: 0, ...offset.value };
    try {
      await call('stock/save-offset', { ...before, [key]: input.valueAsNumber || 0 });
      offset.value = { ...before, [key]: input.valueAsNumber || 0 };
      saves++;
    } catch (fault) {
      input.value = String(before[key]);
      throw fault;
    }
  }
</script>

<PdfDialog title={printed ? words.title : words.testPage} hint={printed ? words.hint : words.testHint} {make} {onclose}>
  {#each ['right', 'down'] as const as key (key)}
    <label class="row">
      {words[key]}
      <input
        type="number"
        step="0.1"
        value={offset.value?.[key]}
        onchange={(event) => attempt(keep(key, event.currentTarget))}
      />
    </label>
  {/each}
  {#if job}<button onclick={() => (testing = !testing)}>{testing ? words.back : words.testPage}</button>{/if}
</PdfDialog>

<style>
  input {
    width: 70px;
  }
</style>
