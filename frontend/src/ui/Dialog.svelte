<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import { t } from '../i18n/language.svelte';
  import Notices from './Notices.svelte';
  import { notices } from './notices.svelte';

  interface Props {
    title: string;
    width?: number;
    /** Without it, the user cannot close the dialog. */
    onclose?: () => void;
    children: Snippet;
  }
  const { title, width = 480, onclose, children }: Props = $props();
  let dialog: HTMLDialogElement;

  $effect(() => dialog.showModal());

  // A modal dialog covers everything outside it, so the notice is shown inside while it is open.
  onMount(() => {
    notices.openDialogs++;
    return () => notices.openDialogs--;
  });
</script>

<dialog
  bind:this={dialog}
  aria-label={title}
  style:width="{width}px"
  closedby={onclose ? undefined : 'none'}
  onclose={onclose ?? (() => dialog.showModal())}
>
  <h2>{title}</h2>
  <div class="stack">{@render children()}</div>
  {#if onclose}<button class="quiet" onclick={() => dialog.close()}>{t().app.close}</button>{/if}
  <Notices />
</dialog>

<style>
  dialog {
    max-width: 94vw;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: 6px;
    color: inherit;
    box-shadow: 0 10px 40px #1f293350;
  }

  dialog::backdrop {
    background: #1f293355;
  }

  h2 {
    padding: 10px 70px 10px 16px;
    border-bottom: 1px solid var(--line);
    font-size: 14px;
  }

  div {
    max-height: 78vh;
    padding: 14px 16px;
    overflow: auto;
  }

  /* It comes last so that the focus starts in the content. */
  button {
    position: absolute;
    top: 10px;
    right: 10px;
  }
</style>
