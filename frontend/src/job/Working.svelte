<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import Formula from '../ui/Formula.svelte';
  import { useJob } from './job.svelte';
  import OverrideForm from './OverrideForm.svelte';
  import { isField } from './places';
  import Value from './Value.svelte';

  const job = useJob();
  const at = $derived(job.trail.at(-1) ?? '');
  const working = new Resource(() => (void job.revision, call('job/working', { job: job.id, at })));
  let section: HTMLElement;

  // The focus follows, so that the trail can be walked by keyboard.
  $effect(() => (void at, section.focus()));

  function follow(input: string) {
    if (isField(input)) job.show(input);
    else job.trail.push(input);
  }
</script>

<section bind:this={section} class="stack" tabindex="-1" aria-label={t().working.title}>
  <div class="row">
    <h2 class="grow">{t().working.title}</h2>
    {#if job.trail.length > 1}
      <button class="quiet" onclick={() => job.trail.pop()}>‹ {t().working.back}</button>
    {/if}
    <button class="quiet" onclick={() => (job.trail = [])}>{t().app.close}</button>
  </div>
  {#if working.value}
    {@const step = working.value}
    <div>
      <h3>{step.name}</h3>
      <p class="value" class:overridden={step.overridden}>{step.text} <span class="muted small">{step.unit}</span></p>
      <p class="muted small">
        {t().working.clause(step.clause, step.formulaNumber)}
        {#if step.derived}<span class="tag warn" title={t().working.derivedHint}>{t().working.derived}</span>{/if}
      </p>
    </div>
    <div class="formula">
      <p><Formula text={step.formula} /></p>
      <p><Formula text={step.substituted} /></p>
    </div>
    {#if step.remark || step.rounded}
      <p class="muted small">{step.remark} {step.rounded ? t().working.rounded : ''}</p>
    {/if}
    <table aria-label={t().working.inputs}>
      <tbody>
        {#each step.inputs as { symbol, values } (symbol)}
          <tr>
            <th><Formula text={symbol} /></th>
            <td>
              {#each values as { text, at, name, unit, overridden }, i (i)}
                <!-- Readings are many and alike, so they run on; steps each get their name. -->
                {@const named = values.length === 1 || (at && !isField(at))}
                <span class="input" class:named class:leads={at}>
                  <Value {text} {at} {overridden} title={name} onclick={follow} />
                  {#if named}<span class="muted small">{unit} {name || t().working.constant}</span>{/if}
                </span>
              {/each}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#each step.restsOn.filter(({ at }) => at !== step.at) as { at, name, text, computed, reason } (at)}
      <p class="small rests">
        {t().working.restsOn}: {name}
        <Value {text} {at} onclick={follow} /> ({t().working.wasComputed(computed)}) {reason}
      </p>
    {/each}
    {#if step.override}
      {#key step.override}<OverrideForm override={step.override} />{/key}
    {/if}
  {:else if working.error}
    <p class="callout warn">{working.error}</p>
  {/if}
</section>

<style>
  section {
    gap: 8px;
    padding: 10px 14px 14px;
    border-bottom: 2px solid var(--line);
    outline: 0;
  }

  h3 {
    font-weight: 500;
  }

  .value {
    font-size: 18px;
    font-weight: 600;
  }

  .overridden,
  .rests {
    color: var(--override);
  }

  .formula {
    padding: 6px 10px;
    border-radius: 3px;
    background: var(--ground);
  }

  th,
  td {
    padding: 3px 0;
    border-top: 1px solid var(--faint);
    text-align: left;
    vertical-align: baseline;
  }

  th {
    width: 1%;
    padding-right: 10px;
    font-weight: 400;
    white-space: nowrap;
  }

  .input {
    display: inline-block;
    margin-right: 8px;
  }

  .input.named {
    display: block;
  }

  .input .muted {
    margin-left: 4px;
  }

  .leads {
    color: var(--accent);
  }
</style>
