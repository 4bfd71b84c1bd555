<!-- A dialog that does one thing. It closes when that is done, and otherwise says why not. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '../api/client';
  import { t } from '../i18n/language.svelte';
  import Dialog from './Dialog.svelte';
  import { attempt } from './notices.svelte';

  interface Props {
    title: string;
    action?: string;
    width?: number;
    onsubmit: () => Promise<unknown>;
    onclose?: () => void;
    children: Snippet;
    /** More buttons, for the left of the last line. */
    others?: Snippet;
  }
  const { title, action = title, width, onsubmit, onclose, children, others }: Props = $props();

  let busy = $state(false);
  let error = $state('');

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    if (busy) return;
    [busy, error] = [true, ''];
    try {
      await onsubmit();
      onclose?.();
    } catch (fault) {
      error = messageOf(fault);
    } finally {
      busy = false;
    }
  }
</script>

<Dialog {title} {width} {onclose}>
  <form class="stack" onsubmit={(event) => attempt(submit(event))}>
    {@render children()}
    {#if error}<p class="callout bad" role="alert" {@attach (p) => p.scrollIntoView()}>{error}</p>{/if}
    <div class="row">
      {@render others?.()}
      <span class="grow"></span>
      {#if busy}<span class="muted" role="status">{t().app.loading}</span>{/if}
      <button class="primary">{action}</button>
    </div>
  </form>
</Dialog>

<style>
  form {
    gap: 7px;
  }
</style>
