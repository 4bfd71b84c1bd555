<script lang="ts">
  import { call } from '../api/client';
  import { t } from '../i18n/language.svelte';
  import { go } from '../screen.svelte';
  import Field from '../ui/Field.svelte';
  import { attempt, tell } from '../ui/notices.svelte';
  import { lab } from './lab.svelte';
  import PictureField from './PictureField.svelte';

  const profile = $state({ postcode: '', fax: '', email: '', calibrationPattern: '', ...lab.now.profile });
  let required = $state(lab.now.profile.required ?? []);
  let usedUpTo = $state('');
  let calibrationsUsedUpTo = $state('');
  let idleMinutes = $state(lab.now.idleMinutes);
  attempt(lab.keep(call('lab', {}))); // the next number moves on with each issue

  async function save(event: SubmitEvent) {
    event.preventDefault();
    const used = {
      usedUpTo: Number(usedUpTo),
      calibrationsUsedUpTo: profile.calibrationPattern ? Number(calibrationsUsedUpTo) : 0,
    };
    await lab.keep(call('lab/save', { ...profile, required, idleMinutes, ...used }));
    [usedUpTo, calibrationsUsedUpTo] = ['', ''];
    if (lab.inUse) tell(t().lab.saved);
    else go('lab/people');
  }
</script>

<form class="card" onsubmit={(event) => attempt(save(event))}>
  <fieldset class="stack" disabled={!lab.may('administrator')}>
    <h2>{t().lab.pages.profile}</h2>
    <Field label={t().lab.name} required printed bind:value={profile.name} />
    <Field label={t().lab.authorisationNo} printed bind:value={profile.authorisationNo} />
    <Field label={t().lab.address} printed bind:value={profile.address} />
    <div class="pairs">
      <Field label={t().lab.phone} printed bind:value={profile.phone} />
      <Field label={t().particulars.fax} printed bind:value={profile.fax} />
      <Field label={t().particulars.postcode} printed bind:value={profile.postcode} />
      <Field label={t().particulars.email} printed bind:value={profile.email} />
    </div>
    <PictureField label={t().lab.logo} bind:digest={profile.logo} />
    <PictureField label={t().lab.seal} bind:digest={profile.seal} />
    <Field label={t().particulars.marks} hint={t().particulars.marksHint}>
      {#snippet control(id)}
        <div {id} class="required" role="group" aria-label={t().particulars.marks}>
          <label class="row choice">
            <input type="checkbox" bind:checked={profile.qrCode} />{t().particulars.qrCode}
          </label>
          <label class="row choice">
            <input type="checkbox" disabled={!profile.seal} bind:checked={profile.edgeSeal} />{t().particulars.edgeSeal}
          </label>
        </div>
      {/snippet}
    </Field>
    <Field label={t().lab.pattern} hint={t().lab.patternHint} required printed bind:value={profile.pattern} />
    <Field label={t().lab.usedUpTo} hint={t().lab.usedUpToHint} pattern="\d*" bind:value={usedUpTo} />
    <Field
      label={t().particulars.pattern}
      hint={t().particulars.patternHint}
      printed
      bind:value={profile.calibrationPattern}
    />
    {#if profile.calibrationPattern}
      <Field label={t().particulars.usedUpTo} pattern="\d*" bind:value={calibrationsUsedUpTo} />
    {/if}
    <Field label={t().particulars.required} hint={t().particulars.requiredHint}>
      {#snippet control(id)}
        <div {id} class="required" role="group" aria-label={t().particulars.required}>
          {#each Object.entries(t().particulars.names) as [value, name] (value)}
            <label class="row choice"><input type="checkbox" {value} bind:group={required} />{name}</label>
          {/each}
        </div>
      {/snippet}
    </Field>
    <Field label={t().keys.title} hint={t().keys.retypeHint}>
      {#snippet control(id)}
        <label class="row choice">
          <input {id} type="checkbox" bind:checked={profile.retypeKeyReadings} />
          {t().keys.retype}
        </label>
      {/snippet}
    </Field>
    <Field
      label={t().account.idle}
      hint={t().account.idleHint}
      type="number"
      min="0"
      max="480"
      required
      bind:value={idleMinutes}
    />
    <div class="row">
      <span class="grow">
        {#if profile.pattern === lab.now.profile.pattern && !usedUpTo}
          <span class="muted">{t().lab.nextNumber}</span> <b>{lab.now.nextNumber}</b>
        {/if}
        {#if lab.now.nextCalibration && profile.calibrationPattern === lab.now.profile.calibrationPattern && !calibrationsUsedUpTo}
          <span class="muted">{t().particulars.nextCalibration}</span> <b>{lab.now.nextCalibration}</b>
        {/if}
      </span>
      <button class="primary">{lab.inUse ? t().lab.save : t().lab.next}</button>
    </div>
  </fieldset>
</form>

<style>
  form {
    max-width: 720px;
  }

  .choice {
    height: var(--row);
  }

  .pairs {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 7px 16px;
  }

  .required {
    display: flex;
    flex-wrap: wrap;
    column-gap: 14px;
  }

  fieldset {
    gap: 7px;
    margin: 0;
    padding: 0;
    border: 0;
  }
</style>
