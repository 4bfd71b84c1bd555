<!-- Shows a PDF as it is made, to be printed or saved. It is made again when `make` reads something that changes. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { call } from '../api/client';
  import { finished, printOutput, save } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import type { Output } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { session } from '../session.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { attempt } from '../ui/notices.svelte';

  interface Props {
    title: string;
    hint: string;
    make: () => Promise<Output>;
    onclose: () => void;
    children?: Snippet;
  }
  const { title, hint, make, onclose, children }: Props = $props();

  const made = new Resource((signal) => finished(make(), undefined, signal));
  const pdf = $derived(made.loading ? undefined : made.value);
  let frame = $state<HTMLIFrameElement>();
</script>

<Dialog {title} width={1000} {onclose}>
  <div class="row">
    <button class="primary" disabled={!pdf} onclick={() => attempt(pdf && printOutput(pdf, frame))}>
      {t().documents.print}
    </button>
    <button disabled={!pdf} onclick={() => attempt(pdf && save(pdf))}>{t().documents.savePdf}</button>
    {#if session.inWindow}
      <button disabled={!pdf} onclick={() => attempt(pdf && call('output/show', { output: pdf.id }))}>
        {t().documents.openInViewer}
      </button>
    {/if}
    <span class="grow"></span>
    {@render children?.()}
  </div>
  <p class="muted small">{hint}</p>
  <div class="view">
    {#if pdf}
      <iframe bind:this={frame} {title} src="{pdf.url}#navpanes=0&view=FitH"></iframe>
    {:else if made.loading}
      <p class="muted" role="status">{t().app.loading}</p>
    {:else}
      <p class="callout bad" role="alert">{made.error}</p>
    {/if}
  </div>
</Dialog>

<style>
  .view {
    height: 62vh;
  }

  iframe {
    display: block;
    width: 100%;
    height: 100%;
    border: 1px solid var(--line);
  }
</style>
