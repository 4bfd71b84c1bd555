<!-- Whichever dialog about the person at the workstation is due. The screen behind it stays as it was. -->
<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import AccountDialog from './AccountDialog.svelte';
  import { idle } from './idle.svelte';
  import { lab } from './lab.svelte';
  import PasswordDialog from './PasswordDialog.svelte';

  $effect(() => idle.watch());
</script>

{#if idle.locked}
  <!-- The screen's shortcuts listen at the window, which no key may reach now. -->
  <div class="locked" role="presentation" onkeydown={(event) => event.stopPropagation()}><AccountDialog locked /></div>
{:else if lab.code}
  <Dialog title={t().account.code}>
    <output aria-label={t().account.code}>{lab.code}</output>
    <p>{t().account.codeOnce}</p>
    <div class="row">
      <span class="grow"></span>
      <button class="primary" onclick={() => (lab.code = '')}>{t().account.codeKept}</button>
    </div>
  </Dialog>
{:else if lab.now.mustChangePassword}
  <PasswordDialog />
{:else if lab.asking}
  <AccountDialog />
{/if}

<style>
  .locked > :global(dialog::backdrop) {
    background: #323f4b;
  }

  output {
    padding: 10px;
    border: 1px solid var(--line);
    font:
      600 20px Consolas,
      monospace;
    text-align: center;
    user-select: all;
  }
</style>
