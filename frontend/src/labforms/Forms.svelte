<script lang="ts">
  import { call } from '../api/client';
  import { chooseFile, finished, save } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import type { KeptForm } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { lab } from '../lab/lab.svelte';
  import { go } from '../screen.svelte';
  import { attempt, tell } from '../ui/notices.svelte';
  import { localTime } from '../ui/time';
  import { certifiedEditions } from './kinds';
  import StockDialog from './StockDialog.svelte';

  const forms = new Resource(() => call('forms', {}));
  const editions = new Resource(certifiedEditions);
  let showingAll = $state(false);
  let testing = $state(false);

  const words = $derived(t().labforms);
  const disabled = $derived(!lab.may('administrator'));
  const all = $derived([...(forms.value ?? [])].sort((a, b) => a.name.localeCompare(b.name) || b.version - a.version));
  const current = $derived(all.filter((form, i) => form.inUse || all[i - 1]?.name !== form.name));
  const subjectOf = (kind: string) => editions.value?.find((edition) => edition.kind === kind)?.subject;

  async function use({ sha256, inUse }: KeptForm) {
    await call('form/use', { digest: sha256, inUse: !inUse });
    forms.reload();
  }

  async function bring() {
    const file = await chooseFile(words.import);
    if (!file) return;
    const { name, version } = await call('form/import', { input: file.id });
    tell(words.imported(name, version));
    forms.reload();
  }

  const send = async ({ sha256 }: KeptForm) => save(await finished(call('form/export', { digest: sha256 })));
</script>

<section class="card stack" aria-label={t().lab.pages.forms}>
  <h2>{t().lab.pages.forms}</h2>
  <p class="muted small">{words.hint}</p>
  {#if all.length}
    <table class="list">
      <thead>
        <tr>
          <th>{words.name}</th><th class="number">{words.version}</th><th>{words.type}</th><th>{words.kinds}</th>
          <th>{words.savedAt}</th><th></th>
        </tr>
      </thead>
      <tbody>
        {#each showingAll ? all : current as form (form.sha256)}
          <tr>
            <td>
              {form.name}
              {#if form.inUse}<span class="tag good">{words.inUse}</span>{/if}
            </td>
            <td class="number">{form.version}</td>
            <td>{words.types[form.type]}</td>
            <td class="kinds">{form.kinds.flatMap((kind) => subjectOf(kind) ?? []).join(words.comma)}</td>
            <td>{localTime(form.savedAt)} {form.savedBy}</td>
            <td class="number actions">
              <button class="quiet" {disabled} onclick={() => attempt(use(form))}>
                {form.inUse ? words.stopUsing : words.use}
              </button>
              <button class="quiet" {disabled} onclick={() => go(`design/${form.sha256}`)}>{words.edit}</button>
              <button class="quiet" onclick={() => attempt(send(form))}>{words.export}</button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#if forms.error}
    <p class="callout bad" role="alert">{forms.error}</p>
  {:else if forms.value && !all.some(({ inUse }) => inUse)}
    <p class="callout info">{words.none}</p>
  {/if}
  <div class="row">
    <button class="primary" {disabled} onclick={() => go('design/')}>{words.create}</button>
    <button {disabled} onclick={() => attempt(bring())}>{words.import}…</button>
    <button onclick={() => (testing = true)}>{words.stock.setUp}…</button>
    <span class="grow"></span>
    {#if all.length > current.length}
      <label class="row"><input type="checkbox" bind:checked={showingAll} />{words.earlier}</label>
    {/if}
  </div>
</section>
{#if testing}<StockDialog onclose={() => (testing = false)} />{/if}

<style>
  .kinds {
    max-width: 260px;
  }

  .actions {
    white-space: nowrap;
  }
</style>
