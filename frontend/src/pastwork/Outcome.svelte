<!-- What came of comparing a folder, and what can be done with that. -->
<script lang="ts">
  import { call } from '../api/client';
  import { finished, save } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import { go } from '../screen.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { study } from './study.svelte';

  const { folder }: { folder: string } = $props();

  const gradeTones = { beyond: 'bad', within: 'info', same: 'good' };
  const settled = ['compared', 'paired', 'copy', 'unused'];

  const overview = new Resource(() => call('past/overview', { folder }));
  let bringing = $state(false);

  const saveFrom = async (route: 'past/report' | 'past/list') => save(await finished(call(route, { folder })));

  async function bring() {
    bringing = true;
    try {
      study.brought = await call('past/bring', { folder });
    } finally {
      bringing = false;
    }
  }
</script>

{#snippet lines(texts: string[])}
  <td class="small words">
    {#each texts as text, i (i)}<p>{text}</p>{/each}
  </td>
{/snippet}

{#if overview.error}
  <p class="callout bad" role="alert">{overview.error}</p>
{:else if overview.value}
  {@const { summary, differences, files, lacking, computed } = overview.value}
  <div class="row">
    <p class="grow callout info" role="status">{summary}</p>
    {#if lacking}<button onclick={() => attempt(saveFrom('past/list'))}>{t().past.saveList(lacking)}</button>{/if}
    <button disabled={!computed || bringing} title={t().past.historyHint} onclick={() => attempt(bring())}>
      {t().past.bring}
    </button>
    <button class="primary" onclick={() => attempt(saveFrom('past/report'))}>{t().past.saveReport}</button>
  </div>
  {#if study.brought}
    <section class="callout row" class:good={!study.brought.remarks.length} class:warn={study.brought.remarks.length}>
      <div class="grow">
        <strong>{study.brought.summary}</strong>
        {#each study.brought.remarks as remark, i (i)}<p class="small">{remark}</p>{/each}
      </div>
      <button onclick={() => go('past/history')}>{t().past.seeHistory}</button>
    </section>
  {/if}
  {#if differences.length}
    <table class="list" aria-label={t().past.differences}>
      <thead>
        <tr>
          <th>{t().past.tank}</th>
          {#each t().past.figures as heading (heading)}<th class="number">{heading}</th>{/each}
          <th>{t().past.result}</th>
          <th>{t().past.cause}</th>
          <th>{t().past.pairing}</th>
        </tr>
      </thead>
      <tbody>
        {#each differences as d, i (i)}
          <tr>
            <td>
              <strong>{d.title}</strong>
              {d.date}
              <p class="muted small words">{d.path}</p>
            </td>
            {#each [d.theirs, d.ours, d.litres, d.percent, d.class, d.worstLitres, d.worstLevel] as figure, j (j)}
              <td class="number">{figure}</td>
            {/each}
            <td><span class={['tag', gradeTones[d.grade]]}>{d.gradeName}</span></td>
            {@render lines(d.remarks)}
            {@render lines(d.pairing)}
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#if files.length}
    <h2>{t().past.otherFiles}</h2>
    <table class="list" aria-label={t().past.otherFiles}>
      <tbody>
        {#each files as { path, fate, fateName, notes } (path)}
          <tr>
            <td class="path">{path}</td>
            <td><span class="tag" class:warn={!settled.includes(fate)}>{fateName}</span></td>
            {@render lines(fate === 'alone' ? [...notes, t().past.aloneHint] : notes)}
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
{/if}

<style>
  table.list td {
    vertical-align: top;
  }

  .words {
    min-width: 150px;
    white-space: pre-line;
    overflow-wrap: anywhere;
  }

  .path {
    width: 24%;
    overflow-wrap: anywhere;
  }
</style>
