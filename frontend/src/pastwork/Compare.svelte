<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { session } from '../session.svelte';
  import { attempt } from '../ui/notices.svelte';
  import Outcome from './Outcome.svelte';
  import { study } from './study.svelte';
</script>

{#if study.underway}
  {@const { stage, done, total } = study.underway}
  <section class="card row" role="status">
    <span>{t().past.stages[stage]}</span>
    <progress class="grow" value={done} max={total || 1} aria-label={t().past.stages[stage]}></progress>
    <span>{done} / {total}</span>
    <button onclick={() => study.cancel()}>{t().app.cancel}</button>
  </section>
{:else if study.folder}
  {@const { folder } = study}
  <div class="row">
    <h2 class="grow">{folder.name}</h2>
    {#if session.inWindow}<button onclick={() => attempt(study.compare(folder))}>{t().past.again}</button>{/if}
    <button onclick={() => attempt(study.choose())}>{t().past.choose}</button>
  </div>
  <Outcome folder={folder.id} />
{:else}
  <section class="card stack intro">
    <p>{t().past.purpose}</p>
    <p>{t().past.where}</p>
    <ul>
      {#each t().past.places as place (place)}<li>{place}</li>{/each}
    </ul>
    <p class="muted">{t().past.untouched}</p>
    <div><button class="primary" onclick={() => attempt(study.choose())}>{t().past.choose}</button></div>
  </section>
{/if}

<style>
  .intro {
    max-width: 760px;
  }

  ul {
    padding-left: 22px;
    list-style: disc;
  }
</style>
