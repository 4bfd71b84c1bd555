<!-- Fields that the record lacks. Each can be pointed out in the book, or given a value that the form never states. -->
<script lang="ts">
  import type { Target } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { useTeaching } from './teaching.svelte';

  const { targets }: { targets: Target[] } = $props();
  const teaching = useTeaching();
</script>

<ul>
  {#each targets as { key, title, options } (key)}
    <li class="row">
      <button
        class="plain grow"
        aria-pressed={teaching.wanted === key}
        onclick={() => (teaching.wanted = teaching.wanted === key ? '' : key)}
      >
        {title}
      </button>
      {#if options}
        <select aria-label={title} value="" onchange={(event) => teaching.fix(key, event.currentTarget.value)}>
          <option value="" disabled>{t().teaching.always}</option>
          {#each options as { key, title } (key)}<option value={key}>{title}</option>{/each}
        </select>
      {/if}
    </li>
  {/each}
</ul>

<style>
  li {
    border-bottom: 1px solid var(--faint);
  }

  button.plain {
    padding: 3px 4px;
  }

  button.plain:hover,
  button[aria-pressed='true'] {
    background: var(--accent-wash);
  }

  select {
    width: 150px;
    height: 24px;
  }
</style>
