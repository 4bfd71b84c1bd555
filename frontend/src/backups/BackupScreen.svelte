<script lang="ts">
  import { call } from '../api/client';
  import { chooseFile } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import type { BackupRequest } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { session } from '../session.svelte';
  import { attempt, complain, tell } from '../ui/notices.svelte';
  import { localTime } from '../ui/time';
  import ToolScreen from '../ui/ToolScreen.svelte';
  import RestoreDialog from './RestoreDialog.svelte';
  import Safety from './Safety.svelte';
  import { saveElsewhere } from './save';

  const list = new Resource(() => call('backups', {}));
  let chosen = $state.raw<{ backup: BackupRequest; label: string }>();
  let busy = $state(false);

  /** Counts the backups and checks made here, each of which may have found damage. */
  let checks = $state(0);

  async function during(work: () => Promise<void>) {
    busy = true;
    await work().finally(() => (busy = false));
    checks++;
  }

  async function make() {
    const { caution } = await call('backup/make', {});
    if (caution) complain(caution);
    else tell(t().backups.made);
    list.reload();
  }

  async function check() {
    if (!(await call('damage', { everything: true })).length) tell(t().mending.sound);
  }

  async function fromFile() {
    const input = await chooseFile(t().backups.fromFile);
    if (input) chosen = { backup: { input: input.id }, label: input.name };
  }
</script>

<ToolScreen title={t().backups.title}>
  {#if session.fault}
    <p class="callout bad">{t().backups.damaged}</p>
  {:else}
    {#key checks}<Safety />{/key}
  {/if}
  <div class="row">
    {#if !session.fault}
      <button class="primary" disabled={busy} onclick={() => attempt(during(saveElsewhere))}>{t().backups.save}</button>
      <button disabled={busy} onclick={() => attempt(during(make))}>{t().backups.make}</button>
      <button disabled={busy} onclick={() => attempt(during(check))}>{t().mending.check}</button>
    {/if}
    <button disabled={busy} onclick={() => attempt(fromFile())}>{t().backups.fromFile}</button>
    {#if busy}<span class="muted">{t().app.loading}</span>{/if}
  </div>
  {#if list.value?.backups.length}
    <table class="list card">
      <thead>
        <tr><th>{t().backups.time}</th><th>{t().backups.reason}</th><th>{t().backups.size}</th><td></td></tr>
      </thead>
      <tbody>
        {#each list.value.backups as { name, at, reason, bytes } (name)}
          <tr>
            <td>{localTime(at)}</td>
            <td>{reason}</td>
            <td>{(bytes / 2 ** 20).toFixed(1)}</td>
            <td>
              <button class="quiet" onclick={() => (chosen = { backup: { name }, label: localTime(at) })}>
                {t().backups.examine}
              </button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else if list.error}
    <p class="callout bad">{list.error}</p>
  {:else if list.value}
    <p class="card muted">{t().backups.none}</p>
  {/if}
  {#snippet aside()}
    <section class="card stack">
      <h2>{t().backups.folder}</h2>
      <p class="path">{list.value?.folder}</p>
      {#each t().backups.about as paragraph (paragraph)}<p class="muted">{paragraph}</p>{/each}
    </section>
  {/snippet}
</ToolScreen>

{#if chosen}<RestoreDialog {...chosen} onclose={() => (chosen = undefined)} />{/if}

<style>
  .path {
    overflow-wrap: anywhere;
  }
</style>
