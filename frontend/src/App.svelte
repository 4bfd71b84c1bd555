<script lang="ts">
  import BackupScreen from './backups/BackupScreen.svelte';
  import { arriving } from './exchange/exchange.svelte';
  import ReceiveDialog from './exchange/ReceiveDialog.svelte';
  import Home from './home/Home.svelte';
  import { language, t } from './i18n/language.svelte';
  import JobScreen from './job/JobScreen.svelte';
  import Account from './lab/Account.svelte';
  import LabScreen from './lab/LabScreen.svelte';
  import MissingFolder from './lab/MissingFolder.svelte';
  import DesignScreen from './labforms/DesignScreen.svelte';
  import PastScreen from './pastwork/PastScreen.svelte';
  import { screen } from './screen.svelte';
  import { session } from './session.svelte';
  import Notices from './ui/Notices.svelte';
  import { complain, notices } from './ui/notices.svelte';
  import Underway from './ui/Underway.svelte';
  import VerifyScreen from './verify/VerifyScreen.svelte';

  const jobId = $derived(Number(/^job\/(\d+)$/.exec(screen.path)?.[1]));

  $effect(() => {
    document.documentElement.lang = language.current === 'zh' ? 'zh-CN' : 'en';
    document.title = t().app.name;
  });
</script>

<!-- A failure that escapes is a bug, but is still shown. A file dropped beside its target must not replace the page. -->
<svelte:window
  onunhandledrejection={(event) => complain(event.reason)}
  ondragover={(event) => event.preventDefault()}
  ondrop={(event) => event.preventDefault()}
/>

{#if session.missing}
  <MissingFolder />
{:else if session.fault || screen.path === 'backups'}
  <BackupScreen />
{:else if screen.path === 'verify'}
  <VerifyScreen />
{:else if screen.path.startsWith('past/')}
  <PastScreen />
{:else if jobId}
  {#key jobId}<JobScreen id={jobId} />{/key}
{:else if screen.path.startsWith('design/')}
  {#key screen.path}<DesignScreen digest={screen.path.slice('design/'.length)} />{/key}
{:else if screen.path.startsWith('lab/')}
  <LabScreen />
{:else}
  <Home />
{/if}
{#if arriving.input}
  {#key arriving.input}<ReceiveDialog input={arriving.input} onclose={() => (arriving.input = undefined)} />{/key}
{/if}
<Underway />
{#if !session.fault}<Account />{/if}
{#if !notices.openDialogs}<Notices />{/if}
