<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { useJob } from './job.svelte';

  interface Props {
    text: string;
    /** The step that a click opens, or the reading that it selects. */
    at?: string;
    overridden?: boolean;
    title?: string;
    onclick?: (at: string) => void;
  }
  const job = useJob();
  const { text, at, overridden, title, onclick = (at) => job.show(at) }: Props = $props();
</script>

{#if at}
  <button
    class="plain"
    class:overridden
    class:open={job.trail.at(-1) === at}
    title={[title, overridden && t().results.overridden].filter(Boolean).join('\n')}
    onclick={() => onclick(at)}
  >
    {text}
  </button>
{:else}
  {text}
{/if}

<style>
  button.plain {
    position: relative;
    white-space: nowrap;
  }

  button:hover,
  button.open {
    color: var(--accent);
    text-decoration: underline;
  }

  .overridden {
    color: var(--override);
  }

  /* The star hangs outside, so that digits stay in line. */
  .overridden::after {
    position: absolute;
    content: '*';
  }
</style>
