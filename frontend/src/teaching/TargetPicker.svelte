<!-- Chooses what some cells are. The likely fields come first, and typing finds any other. -->
<script lang="ts">
  import type { Target } from '../api/types';
  import { t } from '../i18n/language.svelte';

  interface Props {
    targets: Target[];
    likely: string[];
    onpick: (key: string) => void;
  }
  const { targets, likely, onpick }: Props = $props();
  const id = $props.id();

  let query = $state('');
  let at = $state(0);

  const listed = $derived.by(() => {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    const rank = ({ key, applies, missing, title }: Target) =>
      (words.every((word) => title.toLowerCase().includes(word)) ? 0 : 1000) +
      (likely.includes(key) ? likely.indexOf(key) : 100 + Number(!missing) + Number(!applies));
    return targets
      .filter(({ title, search = '' }) => words.every((word) => `${title} ${search}`.toLowerCase().includes(word)))
      .sort((a, b) => rank(a) - rank(b));
  });

  function key(event: KeyboardEvent) {
    const chosen = listed[at];
    if (event.isComposing) return;
    if (event.key === 'ArrowDown') at = Math.min(at + 1, listed.length - 1);
    else if (event.key === 'ArrowUp') at = Math.max(at - 1, 0);
    else if (event.key === 'Enter' && chosen) onpick(chosen.key);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<input
  role="combobox"
  aria-label={t().teaching.search}
  aria-controls={id}
  aria-expanded="true"
  aria-activedescendant="{id}-{at}"
  placeholder={t().teaching.search}
  autocomplete="off"
  bind:value={query}
  oninput={() => (at = 0)}
  onkeydown={key}
/>
<div {id} role="listbox" tabindex="-1">
  {#each listed as { key, title, unit, missing, issuing }, i (key)}
    <button
      id="{id}-{i}"
      class="plain row"
      role="option"
      tabindex="-1"
      aria-selected={i === at}
      onclick={() => onpick(key)}
      {@attach (option) => void (i === at && i > 0 && option.scrollIntoView({ block: 'nearest' }))}
    >
      <span class="grow">{title}</span>
      {#if unit}<span class="muted small" aria-hidden="true">{unit}</span>{/if}
      {#if missing && !issuing}<span class="tag warn" aria-hidden="true">{t().teaching.lacking}</span>{/if}
    </button>
  {:else}
    <p class="muted">{t().transfer.none}</p>
  {/each}
</div>

<style>
  div {
    max-height: 190px;
    overflow: auto;
    border: 1px solid var(--line);
    background: var(--paper);
  }

  button.plain,
  p {
    width: 100%;
    padding: 2px 8px;
  }

  button.plain:hover,
  input:focus + div [aria-selected='true'] {
    background: var(--accent-wash);
  }
</style>
