<script lang="ts">
  import type { Question } from '../api/types';
  import { t } from '../i18n/language.svelte';

  const { questions, onanswer }: { questions: Question[]; onanswer: (id: string, answer: string) => void } = $props();
</script>

<h3>{t().transfer.questions}</h3>
<ul>
  {#each questions as { id, cell, message, options, answer } (id)}
    <li class="callout" class:warn={!answer} class:good={answer}>
      <label class="row">
        <span class="cell">{cell}</span>
        <span class="grow">{message}</span>
        {#if options.length}
          <select value={answer} onchange={(event) => onanswer(id, event.currentTarget.value)}>
            <option value="" disabled>{t().transfer.choose}</option>
            {#each options as { key, title } (key)}<option value={key}>{title}</option>{/each}
          </select>
        {:else}
          <input oninput={(event) => onanswer(id, event.currentTarget.value)} />
        {/if}
      </label>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    flex: none;
    gap: 4px;
    max-height: 26vh;
    overflow: auto;
  }

  li {
    padding-block: 4px;
  }

  .cell {
    min-width: 110px;
  }

  .grow,
  select,
  input {
    color: var(--ink);
  }

  select,
  input {
    flex: none;
    width: 230px;
  }
</style>
