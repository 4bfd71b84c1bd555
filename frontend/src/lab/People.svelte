<script lang="ts">
  import { call } from '../api/client';
  import type { ArchivePerson, PersonChange } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { complain } from '../ui/notices.svelte';
  import { lab, type Role } from './lab.svelte';
  import NewPassword from './NewPassword.svelte';
  import Picture from './Picture.svelte';
  import PictureField from './PictureField.svelte';
  import RecoveryOffer from './RecoveryOffer.svelte';

  const roles: Role[] = ['computer', 'checker', 'approver', 'administrator'];
  let change = $state<PersonChange>();

  function edit(person: ArchivePerson) {
    change = { ...person, roles: [...person.roles], newPassword: '', password: '' };
  }
  const add = () => edit({ uid: '', name: '', picture: '', roles: lab.inUse ? [] : ['computer', 'administrator'] });

  async function save() {
    if (!change) return;
    const first = !lab.inUse;
    const saved = await call('person/save', change);
    // The first person's code comes before the page changes, which would say that they have none.
    if (first) await lab.showCode(call('person/recovery-code', { password: change.newPassword })).catch(complain);
    if (!first || !lab.inUse) await lab.keep(Promise.resolve(saved));
  }
</script>

<section class="card stack" aria-label={t().lab.pages.people}>
  <div class="row">
    <h2 class="grow">{t().lab.pages.people}</h2>
    <button class="primary" disabled={!lab.may('administrator')} onclick={add}>{t().people.add}</button>
  </div>
  <p class="muted small">{t().people.hint}</p>
  {#if lab.inUse}
    <table class="list">
      <thead>
        <tr><th>{t().people.name}</th><th>{t().people.roles}</th><th>{t().people.picture}</th><th></th></tr>
      </thead>
      <tbody>
        {#each lab.now.people as person (person.uid)}
          <tr>
            <td>{person.name}</td>
            <td>
              <div class="row">
                {#each roles.filter((role) => person.roles.includes(role)) as role (role)}
                  <span class="tag info">{t().roles[role]}</span>
                {:else}
                  <span class="tag">{t().people.retired}</span>
                {/each}
              </div>
            </td>
            <td>
              {#if person.picture}<Picture digest={person.picture} label={t().people.picture} height={24} />{/if}
            </td>
            <td class="number">
              <button class="quiet" disabled={!lab.may('administrator')} onclick={() => edit(person)}>
                {t().lab.edit}
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if lab.may('administrator')}<RecoveryOffer />{/if}
  {:else}
    <p class="callout info">{t().people.first}</p>
  {/if}
</section>

{#if change}
  <FormDialog
    title={t().lab.pages.people}
    action={t().lab.save}
    width={580}
    onsubmit={save}
    onclose={() => (change = undefined)}
  >
    <Field label={t().people.name} required printed bind:value={change.name} />
    <Field label={t().people.roles} hint={change.uid && t().people.retireHint}>
      {#snippet control()}
        <div class="row roles">
          {#each roles as role (role)}
            {#if change}
              <label class="row">
                <input type="checkbox" value={role} bind:group={change.roles} />{t().roles[role]}
              </label>
            {/if}
          {/each}
        </div>
      {/snippet}
    </Field>
    <PictureField label={t().people.picture} bind:digest={change.picture} />
    <NewPassword
      required={!change.uid}
      hint={change.uid ? t().people.resetHint : undefined}
      bind:value={change.newPassword}
    />
    {#if lab.inUse}
      <Field label={t().account.administrator} type="password" required bind:value={change.password} />
    {/if}
  </FormDialog>
{/if}

<style>
  .roles {
    gap: 14px;
    height: var(--row);
  }
</style>
