<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import type { Instrument } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { today } from '../ui/time';
  import InstrumentDialog from './InstrumentDialog.svelte';
  import InstrumentTable from './InstrumentTable.svelte';
  import { lab } from './lab.svelte';

  const register = new Resource(() => call('instruments', {}));
  const disabled = $derived(!lab.may('administrator'));
  let editing = $state.raw<Instrument>();

  const uncertified = { uid: '', certificateNo: '', validFrom: '', validUntil: '', corrections: [] };
  const blank: Instrument = {
    ...uncertified,
    use: 'tape',
    name: '',
    serialNo: '',
    range: '',
    accuracy: '',
    lengthM: 0,
  };

  function closed() {
    editing = undefined;
    register.reload();
  }
</script>

<section class="card stack" aria-label={t().lab.pages.instruments}>
  <div class="row">
    <h2 class="grow">{t().lab.pages.instruments}</h2>
    <button class="primary" {disabled} onclick={() => (editing = blank)}>{t().instruments.add}</button>
  </div>
  <p class="muted small">{t().instruments.hint}</p>
  {#if register.error}<p class="callout bad">{register.error}</p>{/if}
  {#if register.value?.length}
    <InstrumentTable instruments={register.value}>
      {#snippet first({ name, range, accuracy })}{name} <span class="muted small">{range} {accuracy}</span>{/snippet}
      {#snippet last(instrument)}
        {#if instrument.validUntil < today()}<span class="tag bad">{t().instruments.expired}</span>{/if}
        <button class="quiet" {disabled} onclick={() => (editing = instrument)}>{t().lab.edit}</button>
        <button class="quiet" {disabled} onclick={() => (editing = { ...instrument, ...uncertified })}>
          {t().instruments.renew}
        </button>
      {/snippet}
    </InstrumentTable>
  {/if}
</section>

{#if editing}<InstrumentDialog instrument={editing} onclose={closed} />{/if}
