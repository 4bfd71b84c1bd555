<!-- Changes the signed-in person's password. After a reset the only other way out is to sign out. -->
<script lang="ts">
  import { call } from '../api/client';
  import { t } from '../i18n/language.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { attempt, tell } from '../ui/notices.svelte';
  import { lab } from './lab.svelte';
  import NewPassword from './NewPassword.svelte';

  const { onclose }: { onclose?: () => void } = $props();
  let password = $state('');
  let newPassword = $state('');
  const reset = $derived(lab.now.mustChangePassword);
  const label = $derived(reset ? t().account.givenPassword : t().signing.passwordOf(lab.me?.name ?? ''));

  async function change() {
    await call('person/password', { password, newPassword });
    await lab.load();
    tell(t().account.changed);
  }
</script>

<FormDialog title={t().account.changePassword} onsubmit={change} {onclose}>
  {#if reset}<p class="callout warn">{t().account.mustChange}</p>{/if}
  <Field {label} type="password" required bind:value={password} />
  <NewPassword bind:value={newPassword} />
  {#snippet others()}
    {#if reset}<button type="button" onclick={() => attempt(lab.signOut())}>{t().account.signOut}</button>{/if}
  {/snippet}
</FormDialog>
