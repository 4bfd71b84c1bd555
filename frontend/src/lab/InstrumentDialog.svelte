<script lang="ts">
  import { untrack } from 'svelte';
  import { call } from '../api/client';
  import type { Instrument } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { attempt } from '../ui/notices.svelte';
  import RatingFields from './RatingFields.svelte';

  const { instrument, onclose }: { instrument: Instrument; onclose: () => void } = $props();

  const opened = untrack(() => instrument);
  let line = $state({ ...opened });
  let table = $state(opened.corrections.map(({ reading, correction }) => `${reading}\t${correction}`).join('\n'));
  let length = $state(opened.lengthM || undefined);

  const [readingUnit, correctionUnit] = $derived.by((): [string, string] => {
    if (line.use === 'hydrometer') return ['kg/m³', 'kg/m³'];
    return line.use.endsWith('thermometer') ? ['℃', '℃'] : ['m', 'mm'];
  });

  const apparatus = $derived(line.use === 'apparatus');
  const corrects = $derived(!apparatus && line.use !== 'other');

  const save = () =>
    call('instrument/save', {
      ...line,
      serialNo: apparatus ? '' : line.serialNo,
      table: corrects ? table : '',
      lengthM: line.use === 'tape' ? Number(length ?? 0) : 0,
    });
  const remove = () => call('instrument/remove', { uid: line.uid }).finally(onclose);
</script>

<FormDialog title={t().lab.pages.instruments} action={t().lab.save} width={620} onsubmit={save} {onclose}>
  <Field label={t().instruments.name} required printed bind:value={line.name} />
  <Field label={t().instruments.use}>
    {#snippet control(id)}
      <select {id} bind:value={line.use}>
        {#each Object.entries(t().instruments.uses) as [value, label] (value)}<option {value}>{label}</option>{/each}
      </select>
    {/snippet}
  </Field>
  {#if !apparatus}<Field label={t().instruments.serialNo} required printed bind:value={line.serialNo} />{/if}
  <Field label={t().instruments.range} printed bind:value={line.range} />
  <Field label={t().instruments[apparatus ? 'uncertainty' : 'accuracy']} printed bind:value={line.accuracy} />
  <Field label={t().instruments.certificateNo} required printed bind:value={line.certificateNo} />
  <Field
    label={t().instruments[apparatus ? 'approvedOn' : 'validFrom']}
    required
    placeholder="YYYY-MM-DD"
    bind:value={line.validFrom}
  />
  <Field label={t().instruments.validUntil} required placeholder="YYYY-MM-DD" bind:value={line.validUntil} />
  {#if line.use === 'tape'}
    <Field label={t().instruments.length} hint={t().instruments.lengthHint} pattern="\d+(\.\d+)?" bind:value={length} />
  {/if}
  {#if corrects}
    <Field label={t().instruments.table} hint={t().instruments.tableHint(readingUnit, correctionUnit)}>
      {#snippet control(id)}<textarea {id} class="box" rows="6" bind:value={table}></textarea>{/snippet}
    </Field>
  {/if}
  {#if !apparatus}<RatingFields bind:line />{/if}
  {#snippet others()}
    {#if line.uid}<button type="button" onclick={() => attempt(remove())}>{t().app.remove}</button>{/if}
  {/snippet}
</FormDialog>
