<script lang="ts">
  import { call, upload } from '../api/client';
  import { chooseFile } from '../api/files';
  import { Resource } from '../api/resource.svelte';
  import type { Input } from '../api/types';
  import Damage from '../backups/Damage.svelte';
  import Lost from '../backups/Lost.svelte';
  import { t } from '../i18n/language.svelte';
  import { attempt } from '../ui/notices.svelte';
  import ToolScreen from '../ui/ToolScreen.svelte';
  import TrustList from './TrustList.svelte';

  const tones: Record<string, string> = {
    valid: 'good',
    pass: 'good',
    draft: 'warn',
    doubtful: 'warn',
    doubt: 'warn',
    failed: 'bad',
    fail: 'bad',
  };

  let input = $state.raw<Input>();
  const answer = new Resource(async () => input && call('verify', { input: input.id }));
  // The last file's answer must never stand under the next file's name.
  const found = $derived(answer.loading ? undefined : answer.value);
  const expired = $derived(found?.outcome === 'valid' && found.expired);

  async function choose() {
    input = (await chooseFile(t().verify.choose)) ?? input;
  }

  async function dropped(event: DragEvent) {
    const file = event.dataTransfer?.files[0];
    if (file) input = await upload(file);
  }
</script>

<svelte:window ondrop={(event) => attempt(dropped(event))} />

<ToolScreen title={t().verify.title}>
  <div class="row">
    <button class="primary" onclick={() => attempt(choose())}>
      {t().verify.choose}
    </button>
    <span class="grow" class:muted={!input}>{input?.name ?? t().home.dropHint}</span>
  </div>
  {#if found}
    <h2 class="callout {expired ? 'warn' : tones[found.outcome]}" role="status">{found.headline}</h2>
    <table class="list card">
      <tbody>
        {#each found.checks as check (check.key)}
          <tr>
            <th>{check.title}</th>
            <td><span class="tag {tones[check.grade]}">{t().verify.grades[check.grade]}</span></td>
            <td class="message">{check.message}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    <Damage copy={input} onmended={() => answer.reload()} />
    <Lost
      only={({ number }) => found.particulars.some(({ value }) => value === number)}
      copy={input}
      onchange={() => answer.reload()}
    />
    {#if found.particulars.length}
      <section class="card stack">
        <h3>{t().verify.particulars}</h3>
        <dl>
          {#each found.particulars as line (line.label)}
            <dt class="muted">{line.label}</dt>
            <dd>{line.value}</dd>
          {/each}
        </dl>
        {#if found.outcome === 'valid'}<p class="muted small">{t().verify.paper}</p>{/if}
      </section>
    {/if}
  {:else if input && answer.loading}
    <p class="muted">{t().app.loading}</p>
  {:else if answer.error}
    <p class="callout bad">{answer.error}</p>
  {:else}
    <p class="card muted">{t().verify.about}</p>
  {/if}
  {#snippet aside()}<TrustList onchange={() => answer.reload()} />{/snippet}
</ToolScreen>

<style>
  h2 {
    padding: 12px 14px;
    font-size: 16px;
  }

  th,
  td {
    vertical-align: top;
  }

  th {
    white-space: nowrap;
  }

  .message {
    width: 100%;
    white-space: pre-line;
  }

  dl {
    display: grid;
    grid-template-columns: auto 1fr auto 1fr;
    gap: 4px 16px;
  }

  dd {
    overflow-wrap: anywhere;
  }
</style>
