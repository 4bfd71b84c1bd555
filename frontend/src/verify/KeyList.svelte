<script lang="ts">
  import { call } from '../api/client';
  import type { TrustedKey } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import { lab } from '../lab/lab.svelte';
  import Fingerprint from '../ui/Fingerprint.svelte';
  import { attempt } from '../ui/notices.svelte';
  import KeySettings from './KeySettings.svelte';

  interface Props {
    keys: TrustedKey[];
    /** Labs' keys have settings, and people's have none. */
    labs?: boolean;
    onchange: () => void;
  }
  const { keys, labs = false, onchange }: Props = $props();
  let opened = $state.raw<TrustedKey>();

  async function distrust({ fingerprint }: TrustedKey) {
    await call('trust/remove', { fingerprint });
    onchange();
  }
</script>

<ul class="stack">
  {#each keys as key, i (i)}
    {@const others = key.names?.filter((name) => name !== key.name) ?? []}
    <li>
      <div class="row">
        <span class="grow">{key.name}</span>
        {#if key.own}
          <span class="tag">{t().verify.own}</span>
        {:else}
          <button class="quiet" onclick={() => attempt(distrust(key))}>{t().verify.distrust}</button>
        {/if}
        {#if labs}
          <button class="quiet" disabled={!lab.may('administrator')} onclick={() => (opened = key)}>
            {t().verify.settings}
          </button>
        {/if}
      </div>
      {#if others.length}<p class="small">{t().verify.alsoAs(others)}</p>{/if}
      {#if key.retiredFrom}<span class="tag warn">{t().verify.retired(key.retiredFrom)}</span>{/if}
      {#if key.shared}<span class="tag">{t().verify.shared}</span>{/if}
      <Fingerprint value={key.fingerprint} />
    </li>
  {:else}
    <li class="muted">{t().verify.none}</li>
  {/each}
</ul>

{#if opened}<KeySettings key={opened} {onchange} onclose={() => (opened = undefined)} />{/if}
