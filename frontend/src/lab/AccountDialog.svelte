<script lang="ts">
  import { call } from '../api/client';
  import { t } from '../i18n/language.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { attempt, tell } from '../ui/notices.svelte';
  import { idle } from './idle.svelte';
  import { lab } from './lab.svelte';
  import NewPassword from './NewPassword.svelte';
  import PasswordDialog from './PasswordDialog.svelte';

  const { locked = false }: { locked?: boolean } = $props();

  const people = $derived(lab.now.people.filter(({ roles }) => roles.length));
  let person = $state(lab.me?.uid);
  let password = $state('');
  let code = $state('');
  let newPassword = $state('');
  let task = $state<'signIn' | 'change' | 'recover'>('signIn');

  const close = () => (lab.asking = false);

  function finish() {
    idle.release();
    close();
  }

  async function signIn() {
    await lab.keep(call('person/sign-in', { person: person ?? '', password }));
    if (lab.now.weakPassword && !lab.now.mustChangePassword) tell(t().account.weak);
    finish();
  }

  const recover = () => lab.showCode(call('person/recover', { person: person ?? '', code, newPassword })).then(finish);
</script>

{#snippet who()}
  <Field label={t().account.person}>
    {#snippet control(id)}
      <select {id} bind:value={person}>
        {#each people as { uid, name } (uid)}<option value={uid}>{name}</option>{/each}
      </select>
    {/snippet}
  </Field>
{/snippet}

{#if task === 'change'}
  <PasswordDialog onclose={close} />
{:else if task === 'recover'}
  <FormDialog
    title={t().account.forgot}
    action={t().account.recover}
    onsubmit={recover}
    onclose={() => (task = 'signIn')}
  >
    <p>{t().account.forgotHint}</p>
    {@render who()}
    <Field label={t().account.code} required bind:value={code} />
    <NewPassword bind:value={newPassword} />
  </FormDialog>
{:else}
  <FormDialog
    title={locked ? t().account.locked : t().account.signIn}
    action={locked ? t().account.unlock : undefined}
    width={locked ? 440 : 540}
    onsubmit={signIn}
    onclose={locked ? undefined : close}
  >
    {#if locked}<p>{t().account.lockedHint}</p>{/if}
    {@render who()}
    <Field label={t().account.password} type="password" required autofocus={locked} bind:value={password} />
    {#snippet others()}
      {#if lab.me && !locked}
        <button type="button" onclick={() => attempt(lab.signOut().then(finish))}>{t().account.signOut}</button>
        <button type="button" onclick={() => idle.lock()}>{t().account.lock}</button>
        <button type="button" onclick={() => (task = 'change')}>{t().account.changePassword}</button>
      {/if}
      <button type="button" class="quiet" onclick={() => (task = 'recover')}>{t().account.forgot}</button>
    {/snippet}
  </FormDialog>
{/if}
