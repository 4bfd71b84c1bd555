<!-- Says what is damaged in the archive, wherever that is met, and offers the mend. It shows nothing if nothing is. -->
<script lang="ts">
  import { call } from '../api/client';
  import { failures } from '../api/failures.svelte';
  import { chooseFile } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import type { Input } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { attempt, complain, tell } from '../ui/notices.svelte';

  interface Props {
    /** A job to check. Without one, the damage that has been met so far is shown. */
    job?: number;
    /** A PDF at hand that may be a sound copy. Only damaged PDFs are shown then. */
    copy?: Input;
    onmended?: () => unknown;
  }
  const { job, copy, onmended }: Props = $props();

  const listed = 5;
  const refusedBefore = failures.damaged;
  // What stopped a call on this screen may be no part of the job, such as the lab's seal.
  const found = new Resource(() => call('damage', failures.damaged > refusedBefore ? {} : { job }));
  const damage = $derived(found.value?.filter(({ part }) => !copy || part === 'pdf') ?? []);
  let busy = $state(false);

  async function mend(from?: Input) {
    busy = true;
    const { done } = await call('damage/mend', { input: from?.id }).finally(() => (busy = false));
    if (done.length) tell(t().mending.mended(done));
    else complain(t().mending.noCopy);
    found.reload();
    await onmended?.();
  }

  async function fromFile() {
    const input = await chooseFile(t().mending.choose);
    if (input) await mend(input);
  }
</script>

{#if damage.length}
  <section class="callout bad row" aria-label={t().mending.title}>
    <p class="grow">
      {t().mending.damaged(
        damage.slice(0, listed).map(({ subject }) => subject),
        damage.length - listed,
      )}
      {#if damage.some(({ part }) => part === 'trail')}{t().mending.trail}{/if}
    </p>
    {#if damage.some(({ part }) => part !== 'trail')}
      {#if copy}<button disabled={busy} onclick={() => attempt(mend(copy))}>{t().mending.fromThis}</button>{/if}
      <button class="primary" disabled={busy} onclick={() => attempt(mend())}>{t().mending.fromBackups}</button>
      <button disabled={busy} onclick={() => attempt(fromFile())}>{t().mending.choose}</button>
    {/if}
  </section>
{/if}
