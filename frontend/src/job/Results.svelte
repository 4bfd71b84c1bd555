<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { attempt } from '../ui/notices.svelte';
  import Advice from './Advice.svelte';
  import Doubts from './Doubts.svelte';
  import { useJob } from './job.svelte';
  import Value from './Value.svelte';

  const job = useJob();
  const view = $derived(job.view);
  const errors = $derived(view.problems.filter(({ missing }) => !missing));
  const missing = $derived(view.problems.filter(({ missing }) => missing));

  const tones = {
    incomplete: '',
    remeasure: 'bad',
    nonconforming: 'bad',
    conforming: 'good',
    calibrated: '',
    note: 'warn',
  };
  /** A long list helps nobody, and would slow every edit. */
  const listed = 40;
</script>

{#snippet places(title: string, list: { at: string; name: string }[], open: boolean)}
  {#if list.length}
    <details {open}>
      <summary>
        <h2>{title}</h2>
        <span class="tag">{list.length}</span>
      </summary>
      <ul>
        {#each list.slice(0, listed) as { at, name } (at)}
          <li><button class="plain link small" onclick={() => job.show(at)}>{name}</button></li>
        {/each}
      </ul>
    </details>
  {/if}
{/snippet}

<section aria-label={t().results.title}>
  <div class="row">
    <h2 class="grow">{t().results.title}</h2>
    <span class={['tag', job.undecided() ? 'warn' : tones[view.verdict]]}>
      {job.conclusion()}
    </span>
  </div>
  <!-- In an unfinished record the first figure may not be the main one. -->
  <dl class:whole={!view.problems.length}>
    {#each view.figures as { at, name, text, unit, overridden }, i (i)}
      <dt class="muted">{name}</dt>
      <dd><Value {text} {at} {overridden} /></dd>
      <dd class="muted small">{unit}</dd>
    {:else}
      <p class="muted">{t().results.nothingYet}</p>
    {/each}
  </dl>
</section>

{#if view.advice && job.page.part !== 'issuing'}<section><Advice /></section>{/if}

{#if errors.length}
  <section aria-label={t().results.errors}>
    <h2>{t().results.errors} <span class="tag bad">{errors.length}</span></h2>
    {#each errors.slice(0, listed) as { at, name, message, stray }, i (i)}
      <button class="plain item" onclick={() => job.show(at)}><b class="error">{name}</b>{message}</button>
      {#if stray}<button onclick={() => attempt(job.edit({ op: 'discard', at }))}>{t().results.discard}</button>{/if}
    {/each}
  </section>
{/if}

<Doubts {listed} />

<section aria-label={t().results.findings}>
  <h2>{t().results.findings}</h2>
  {#each view.findings.filter(({ doubt }) => !doubt) as { at, severity, clause, message }, i (i)}
    <button class="plain item" onclick={() => job.show(at ?? '')}>
      <span class={['tag', tones[severity]]}>{t().results.severities[severity]} {clause}</span>
      {message}
    </button>
  {:else}
    <p class="muted">{view.doubts.length ? t().doubts.noOthers : t().results.noFindings}</p>
  {/each}
  {#if view.hasUnused}
    <button onclick={() => attempt(job.edit({ op: 'clear_unused' }))}>{t().results.clearUnused}</button>
  {/if}
</section>

{@render places(t().results.missing, missing, true)}
{@render places(t().results.needs, view.needs, false)}

<style>
  section,
  details {
    padding: 10px 14px;
    border-bottom: 1px solid var(--faint);
  }

  summary {
    cursor: pointer;
  }

  summary h2 {
    display: inline;
  }

  dl {
    display: grid;
    grid-template-columns: 1fr auto auto;
    gap: 2px 11px;
    align-items: baseline;
    margin-top: 4px;
  }

  dt {
    line-height: 1.3;
  }

  dt + dd {
    text-align: right;
  }

  .whole dt:first-child + dd {
    font-size: 18px;
    font-weight: 600;
  }

  button.item {
    display: block;
    width: 100%;
    padding: 4px 0;
    overflow-wrap: anywhere;
  }

  button.item:hover {
    background: var(--ground);
  }

  .error {
    display: block;
    color: var(--bad);
    font-weight: 500;
  }
</style>
