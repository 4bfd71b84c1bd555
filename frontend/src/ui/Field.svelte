<!-- A labelled line of a form. It holds a text box unless it is given something else. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import Unprintable from './Unprintable.svelte';

  interface Props extends HTMLInputAttributes {
    label: string;
    hint?: string;
    /** Marks a text that documents print, so that a character which the fonts lack is pointed out. */
    printed?: boolean;
    control?: Snippet<[id: string]>;
  }
  let { label, hint, printed, control, value = $bindable(), ...attributes }: Props = $props();
  const id = $props.id();
</script>

<div class="field">
  <label for={id}>{label}</label>
  {#if control}
    {@render control(id)}
  {:else}
    <input {id} autocomplete="off" spellcheck="false" {...attributes} bind:value />
  {/if}
  {#if hint}<p class="muted small">{hint}</p>{/if}
  {#if printed}<Unprintable text={String(value ?? '')} />{/if}
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 136px minmax(0, 1fr);
    gap: 2px 8px;
    align-items: start;
  }

  label {
    padding-top: 5px;
    line-height: 1.25;
  }

  .field > :global(p) {
    grid-column: 2;
  }
</style>
