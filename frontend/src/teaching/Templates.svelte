<!-- The lab's templates: to rename, delete, export and import. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { call } from '../api/client';
  import { chooseFile, finished, save } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import type { Input } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import FormDialog from '../ui/FormDialog.svelte';
  import { attempt } from '../ui/notices.svelte';
  import { localTime } from '../ui/time';
  import NameTemplate from './NameTemplate.svelte';

  /** `brought` is a template's file that the user has just opened. */
  const { brought, onclose }: { brought?: Input; onclose: () => void } = $props();
  const templates = new Resource(() => call('template/list', {}));

  let renaming = $state<{ name: string; to: string }>();
  let removing = $state<{ name: string }>();
  let arriving = $state<{ input: string; name: string }>();

  async function bring(input: Input | undefined) {
    if (input) arriving = { input: input.id, name: (await call('template/inspect', { input: input.id })).name };
  }

  onMount(() => attempt(bring(brought)));

  function closed() {
    renaming = removing = arriving = undefined;
    templates.reload();
  }
</script>

<Dialog title={t().teaching.templates} width={820} {onclose}>
  <div class="row">
    <p class="grow muted">{t().teaching.templatesHint}</p>
    <button onclick={() => attempt(chooseFile(t().teaching.bring).then(bring))}>{t().teaching.bring}</button>
  </div>
  {#if templates.error}<p class="callout bad">{templates.error}</p>{/if}
  {#if templates.value?.length}
    <table class="list">
      <thead>
        <tr>
          {#each t().teaching.columns as title (title)}<th>{title}</th>{/each}
          <th></th>
        </tr>
      </thead>
      <tbody>
        {#each templates.value as { name, subject, lessons, savedAt, savedBy } (name)}
          <tr>
            <td>{name}</td>
            <td>{subject}</td>
            <td>{lessons}</td>
            <td>{localTime(savedAt)} {savedBy}</td>
            <td class="number">
              <button class="quiet" onclick={() => (renaming = { name, to: name })}>{t().teaching.rename}</button>
              <button class="quiet" onclick={() => attempt(finished(call('template/export', { name })).then(save))}>
                {t().transfer.export}
              </button>
              <button class="quiet" onclick={() => (removing = { name })}>{t().app.remove}</button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else if templates.value}
    <p class="callout info">{t().teaching.noTemplates}</p>
  {/if}
</Dialog>

{#if renaming}
  {@const request = renaming}
  <FormDialog title={t().teaching.rename} onsubmit={() => call('template/rename', request)} onclose={closed}>
    <Field label={t().teaching.name} required maxlength={60} bind:value={renaming.to} />
  </FormDialog>
{:else if removing}
  {@const request = removing}
  <FormDialog title={t().app.remove} onsubmit={() => call('template/remove', request)} onclose={closed}>
    <p>{t().teaching.removes(request.name)}</p>
  </FormDialog>
{:else if arriving}
  {@const { input, name: suggested } = arriving}
  <NameTemplate
    title={t().teaching.bringTitle}
    {suggested}
    keep={(name, replace) => call('template/import', { input, name, replace })}
    onclose={closed}
  />
{/if}

<style>
  .number {
    white-space: nowrap;
  }
</style>
