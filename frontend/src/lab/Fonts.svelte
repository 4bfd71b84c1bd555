<script lang="ts">
  import { call, messageOf } from '../api/client';
  import { chooseFile } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import { t } from '../i18n/language.svelte';
  import Field from '../ui/Field.svelte';
  import { attempt } from '../ui/notices.svelte';
  import Unprintable from '../ui/Unprintable.svelte';
  import { lab } from './lab.svelte';

  const fonts = new Resource(() => call('fonts', {}));
  let busy = $state(false);
  let error = $state('');
  let trial = $state('');
  const disabled = $derived(busy || !lab.may('administrator'));

  async function change(work: () => Promise<unknown>) {
    [busy, error] = [true, ''];
    try {
      await work();
      fonts.reload();
    } catch (fault) {
      error = messageOf(fault);
    } finally {
      busy = false;
    }
  }

  async function add() {
    const file = await chooseFile(t().fonts.add);
    if (file) await call('font/add', { input: file.id });
  }

  const remove = (digest: string) => change(() => call('font/remove', { digest }));
</script>

<section class="card stack" aria-label={t().lab.pages.fonts}>
  <h2>{t().lab.pages.fonts}</h2>
  <p class="muted small">{t().fonts.hint}</p>
  {#if fonts.value?.length}
    <table class="list">
      <thead>
        <tr><th>{t().fonts.name}</th><th>{t().fonts.file}</th><th class="number">{t().fonts.size}</th><th></th></tr>
      </thead>
      <tbody>
        {#each fonts.value as { digest, name, file, bytes } (digest)}
          <tr>
            <td>{name}</td>
            <td>{file}</td>
            <td class="number">{(bytes / 2 ** 20).toFixed(1)}</td>
            <td class="number">
              <button class="quiet" {disabled} onclick={() => attempt(remove(digest))}>{t().app.remove}</button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else if fonts.value}
    <p class="callout info">{t().fonts.none}</p>
  {/if}
  {#if error || fonts.error}<p class="callout bad" role="alert">{error || fonts.error}</p>{/if}
  <div><button class="primary" {disabled} onclick={() => attempt(change(add))}>{t().fonts.add}…</button></div>
  <p class="muted small">{t().fonts.where}</p>
  <Field label={t().fonts.trial} placeholder={t().fonts.trialHint} bind:value={trial} />
  {#key fonts.value}<Unprintable text={trial} otherwise={t().fonts.printable} />{/key}
</section>

<style>
  section {
    max-width: 720px;
  }
</style>
