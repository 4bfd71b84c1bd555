<script lang="ts">
  import { call, upload } from '../api/client';
  import { chooseFile } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import type { Input } from '../api/types';
  import BackupButton from '../backups/BackupButton.svelte';
  import Reminder from '../backups/Reminder.svelte';
  import { arriving, isJobFile } from '../exchange/exchange.svelte';
  import ReceiveButton from '../exchange/ReceiveButton.svelte';
  import { t } from '../i18n/language.svelte';
  import FolderCautions from '../lab/FolderCautions.svelte';
  import { lab } from '../lab/lab.svelte';
  import RecoveryOffer from '../lab/RecoveryOffer.svelte';
  import { go, openJob } from '../screen.svelte';
  import { session } from '../session.svelte';
  import TeachScreen from '../teaching/TeachScreen.svelte';
  import Templates from '../teaching/Templates.svelte';
  import { attempt } from '../ui/notices.svelte';
  import TopBar from '../ui/TopBar.svelte';
  import JobList from './JobList.svelte';
  import NewJob from './NewJob.svelte';
  import SelfTest from './SelfTest.svelte';

  const offer = new Resource(() => call('offer', {}));

  let importing = $state.raw<Input>();
  let templates = $state.raw<{ brought?: Input }>();

  let validating = $state(false);

  /** JSON is the record itself, so there is nothing to check unless it was imported before. */
  const isNewJson = async ({ id, name }: Input) =>
    /\.json$/i.test(name) && !(await call('input/inspect', { input: id })).before.length;

  async function importFile(input: Input | undefined) {
    if (input && (await isNewJson(input))) openJob((await call('job/import', { input: input.id })).id);
    else if (input && isJobFile(input)) arriving.input = input;
    else if (input && /\.tanktemplate$/i.test(input.name)) templates = { brought: input };
    else importing = input;
  }

  const choose = async () => importFile(await chooseFile(t().home.openFile));

  async function dropped(event: DragEvent) {
    const file = event.dataTransfer?.files[0];
    if (file && !importing) await importFile(await upload(file));
  }
</script>

<svelte:window ondrop={(event) => attempt(dropped(event))} />

{#if importing}
  <TeachScreen input={importing} editions={offer.value?.editions ?? []} onclose={() => (importing = undefined)} />
{:else}
  <TopBar>
    <img src="/icon.svg" alt="" width="24" height="24" />
    <h1>{t().app.name}</h1>
    <span class="grow small">{session.version}</span>
    <button onclick={() => (validating = true)}>{t().evidence.selfTest}</button>
    <button onclick={() => go('past/compare')}>{t().past.title}</button>
    <ReceiveButton />
    <button onclick={() => go('verify')}>{t().verify.title}</button>
    <BackupButton />
    <button onclick={() => go('lab/profile')}>{t().lab.title}</button>
  </TopBar>

  {#if !lab.inUse && !lab.now.skipped}
    <section class="callout info row" aria-label={t().lab.setUp}>
      <p class="grow">{t().lab.welcome}</p>
      <button class="primary" onclick={() => go('lab/profile')}>{t().lab.setUp}</button>
      <button onclick={() => attempt(lab.keep(call('lab/skip', {})))}>{t().lab.skip}</button>
    </section>
  {/if}
  {#if lab.soleAdministrator && !lab.now.hasRecoveryCode}<RecoveryOffer />{/if}
  <FolderCautions />
  <Reminder />
  {#if validating}<SelfTest onclose={() => (validating = false)} />{/if}

  {#if offer.value}
    <div class="home">
      <aside class="stack">
        <h2>{t().home.start}</h2>
        <div>
          <button class="primary" onclick={() => attempt(choose())}>
            {t().home.openFile}
          </button>
          <p class="muted small">{t().home.dropHint}</p>
          <p><button class="quiet" onclick={() => (templates = {})}>{t().teaching.manage}</button></p>
        </div>
        <NewJob editions={offer.value.editions} />
      </aside>
      <JobList editions={offer.value.editions} />
    </div>
  {:else if offer.error}
    <p class="callout bad">{offer.error}</p>
  {/if}
  {#if templates}{#key templates}<Templates
        brought={templates.brought}
        onclose={() => (templates = undefined)}
      />{/key}{/if}
{/if}

<style>
  .home {
    display: grid;
    flex: 1;
    grid-template-columns: 330px minmax(0, 1fr);
    min-height: 0;
  }

  aside {
    padding: 14px;
    overflow: auto;
    border-right: 1px solid var(--line);
  }

  aside .primary {
    width: 100%;
    height: 32px;
  }

  aside p {
    text-align: center;
  }

  span {
    opacity: 0.6;
  }
</style>
