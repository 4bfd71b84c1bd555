<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { useJob } from '../job/job.svelte';

  /** The room that a PDF has for them. */
  const room = 8 * 2 ** 20;

  const job = useJob();
  const files = $derived(job.view.attached);
  const size = (bytes: number) =>
    bytes < 2 ** 20 ? `${(bytes / 2 ** 10).toFixed(1)} kB` : `${(bytes / 2 ** 20).toFixed(1)} MB`;
</script>

{#if files.length}
  <section class="callout info small" aria-label={t().attached.title}>
    <b>{t().attached.title}</b>
    <ul>
      <li>{t().attached.always}</li>
      {#each files as { at, name, file, bytes, outside } (at)}
        <li>
          <button class="plain link" title={name} onclick={() => job.show(at)}>{file}</button>
          <span class="muted">{size(bytes)}</span>
          {#if outside}<span class="tag warn">{t().attached.outside}</span>{/if}
        </li>
      {/each}
    </ul>
    {#if files.reduce((sum, { bytes }) => sum + bytes, 0) > room}<p class="muted">{t().attached.large}</p>{/if}
  </section>
{/if}

<style>
  section {
    white-space: normal;
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 20px;
    overflow-wrap: anywhere;
  }
</style>
