<!-- Offers the signed-in administrator a recovery code, or another in place of the one that they have. -->
<script lang="ts">
  import { call } from '../api/client';
  import { t } from '../i18n/language.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { lab } from './lab.svelte';

  let asking = $state(false);
  let password = $state('');

  const make = () => lab.showCode(call('person/recovery-code', { password }));

  function onclose() {
    [asking, password] = [false, ''];
  }
</script>

<section class={['row', lab.now.hasRecoveryCode ? 'muted' : 'callout info']} aria-label={t().account.code}>
  <p class="grow">{lab.now.hasRecoveryCode ? t().account.hasCode : t().account.noCode}</p>
  <button onclick={() => (asking = true)}>{t().account.makeCode}…</button>
</section>

{#if asking}
  <FormDialog title={t().account.makeCode} onsubmit={make} {onclose}>
    <Field label={t().account.administrator} type="password" required bind:value={password} />
  </FormDialog>
{/if}
