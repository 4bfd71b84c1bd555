<!-- The certificates that the archive lost in going back to a backup, and the ways to settle each. -->
<script lang="ts">
  import { call } from '../api/client';
  import { chooseFile } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import type { ArchiveGiven, Input } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { lab } from '../lab/lab.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { attempt, complain, tell } from '../ui/notices.svelte';
  import { localTime } from '../ui/time';

  interface Props {
    /** Picks those that bear on this screen. */
    only?: (given: ArchiveGiven) => boolean;
    /** A file at hand that may be the PDF of one. */
    copy?: Input;
    onchange?: () => unknown;
  }
  const { only = () => true, copy, onchange }: Props = $props();

  const safety = new Resource(() => call('backup/safety', {}));
  const lost = $derived(safety.value?.lost.filter(only) ?? []);
  let writingOff = $state.raw<ArchiveGiven>();
  let reason = $state('');
  let busy = $state(false);
  const barred = $derived(busy || !lab.may('administrator'));

  async function changed() {
    safety.reload();
    await onchange?.();
  }

  async function bringBack(from?: Input) {
    busy = true;
    try {
      const { done } = await call('lost/bring-back', { input: from?.id });
      if (done.length) tell(t().mending.broughtBack(done));
      else complain(t().mending.notInBackups);
    } finally {
      busy = false;
      await changed(); // some may have come back before one was refused
    }
  }

  async function fromFile() {
    const input = copy ?? (await chooseFile(t().mending.choosePdf));
    if (input) await bringBack(input);
  }

  async function writeOff(number: string) {
    await call('lost/write-off', { number, reason });
    await changed();
  }
</script>

{#if lost.length}
  <section class="card stack" aria-label={t().mending.lost}>
    <div class="row">
      <h2 class="grow">{t().mending.lost}</h2>
      <button class="primary" disabled={barred} onclick={() => attempt(bringBack())}>{t().mending.search}</button>
      <button disabled={barred} onclick={() => attempt(fromFile())}>
        {copy ? t().mending.thisPdf : t().mending.choosePdf}
      </button>
    </div>
    <p class="muted">{t().mending.aboutLost}</p>
    <table class="list">
      <thead>
        <tr>
          <th>{t().home.number}</th><th>{t().mending.tank}</th><th>{t().signing.issuedAt}</th>
          <th>{t().mending.remark}</th><td></td>
        </tr>
      </thead>
      <tbody>
        {#each lost as given (given.number)}
          <tr>
            <td>{given.number}</td>
            <td>{given.tankNo}</td>
            <td>{given.at && localTime(given.at)}</td>
            <td>
              {#if given.stage === 'begun'}
                {t().mending.doubtful}
              {:else if given.replaces}
                {t().mending.replaces(given.replaces)}
              {/if}
            </td>
            <td>
              <button class="quiet" disabled={barred} onclick={() => (writingOff = given)}>
                {t().mending.writeOff}
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </section>
{/if}

{#if writingOff}
  {@const { number = '', replaces } = writingOff}
  <FormDialog
    title={t().mending.writeOffOf(number)}
    width={560}
    onsubmit={() => writeOff(number)}
    onclose={() => ([writingOff, reason] = [undefined, ''])}
  >
    <p class="callout warn">{t().mending.writeOffWarning}</p>
    {#if replaces}<p>{t().mending.reinstates(replaces)}</p>{/if}
    <Field label={t().doubts.reason} placeholder={t().mending.reasonHint} required bind:value={reason} />
  </FormDialog>
{/if}
