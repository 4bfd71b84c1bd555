<script lang="ts">
  import type { Snippet } from 'svelte';
  import { t } from '../i18n/language.svelte';
  import { go } from '../screen.svelte';
  import { session } from '../session.svelte';
  import TopBar from './TopBar.svelte';

  interface Props {
    title: string;
    children: Snippet;
    aside: Snippet;
  }
  const { title, children, aside }: Props = $props();
</script>

<TopBar>
  {#if !session.fault}<button onclick={() => go('')}>‹ {t().home.jobs}</button>{/if}
  <h1 class="grow">{title}</h1>
</TopBar>

<div>
  <main class="stack">{@render children()}</main>
  <aside class="stack">{@render aside()}</aside>
</div>

<style>
  div {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr) 380px;
    min-height: 0;
  }

  main,
  aside {
    padding: 14px;
    overflow: auto;
  }

  aside {
    border-left: 1px solid var(--line);
  }
</style>
