<!-- Opens a version of a form in the designer, or without a digest a blank one. -->
<script lang="ts">
  import { call, messageOf } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { go } from '../screen.svelte';
  import TopBar from '../ui/TopBar.svelte';
  import { certifiedEditions, kindsOf } from './kinds';
  import { blankDesign } from './pages';
  import Workbench from './Workbench.svelte';

  const { digest }: { digest: string } = $props();

  /** They follow the language, while the design stays as it is being edited. */
  const editions = new Resource(certifiedEditions);

  async function open() {
    const offered = await certifiedEditions();
    const kinds = kindsOf(offered).map(({ kind }) => kind);
    return { offered, design: digest ? await call('form/design', { digest }) : blankDesign(kinds) };
  }
  const opened = open();
</script>

{#await opened then { design, offered }}
  <Workbench {design} editions={editions.value ?? offered} />
{:catch fault}
  <TopBar><button onclick={() => go('lab/forms')}>‹ {t().lab.pages.forms}</button></TopBar>
  <p class="callout bad" role="alert">{messageOf(fault)}</p>
{/await}
