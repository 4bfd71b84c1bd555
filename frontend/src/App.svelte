<script lang="ts">
  import Home from './home/Home.svelte';
  import { language, t } from './i18n/language.svelte';
  import JobScreen from './job/JobScreen.svelte';
  import { screen } from './screen.svelte';
  import Notices from './ui/Notices.svelte';
  import { complain } from './ui/notices.svelte';
  import Underway from './ui/Underway.svelte';

  const jobId = $derived(Number(/^job\/(\d+)$/.exec(screen.path)?.[1]));

  $effect(() => {
    document.documentElement.lang = language.current === 'zh' ? 'zh-CN' : 'en';
    document.title = t().app.name;
  });
</script>

<!-- Whatever call fails, the user is told. A file dropped beside its target must not replace the page. -->
<svelte:window
  onunhandledrejection={(event) => complain(event.reason)}
  ondragover={(event) => event.preventDefault()}
  ondrop={(event) => event.preventDefault()}
/>

{#if jobId}
  {#key jobId}<JobScreen id={jobId} />{/key}
{:else}
  <Home />
{/if}
<Underway />
<Notices />
