<script lang="ts">
  import type { Question } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { useTeaching } from './teaching.svelte';

  const { questions }: { questions: Question[] } = $props();
  const teaching = useTeaching();

  const onanswer = (id: string, answer: string) => (teaching.answers = { ...teaching.answers, [id]: answer });
</script>

<ul aria-label={t().transfer.questions}>
  {#each questions as { id, cell, message, options, answer, lasting } (id)}
    <li class="callout" class:warn={!answer} class:good={answer}>
      <button class="plain link" onclick={() => teaching.show(cell)}>{cell}</button>
      <label>
        <span>{message}</span>
        <span class="row">
          {#if options.length}
            <select class="grow" value={answer} onchange={(event) => onanswer(id, event.currentTarget.value)}>
              <option value="" disabled>{t().transfer.choose}</option>
              {#each options as { key, title } (key)}<option value={key}>{title}</option>{/each}
            </select>
          {:else}
            <input
              class="grow"
              value={teaching.answers[id] ?? ''}
              oninput={(event) => onanswer(id, event.currentTarget.value)}
            />
          {/if}
          {#if teaching.unsaved && !lasting}<span class="muted small">{t().teaching.thisBookOnly}</span>{/if}
        </span>
      </label>
    </li>
  {/each}
</ul>

<style>
  ul {
    display: grid;
    flex: none;
    gap: 4px;
    max-height: 32vh;
    overflow: auto;
  }

  li {
    padding-block: 4px;
    font-size: 12px;
    white-space: normal;
  }

  label {
    color: var(--ink);
  }
</style>
