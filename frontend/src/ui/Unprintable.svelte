<!-- Says, while a text is typed, that a certificate could not print it. -->
<script lang="ts">
  import { call } from '../api/client';
  import { Resource } from '../api/resource.svelte';

  /** `otherwise` is shown for a text that can be printed. */
  const { text, otherwise }: { text: string; otherwise?: string } = $props();

  const printing = new Resource(async () => (/[^ -~]/.test(text) ? call('font/check', { text }) : { fault: '' }));
  const fault = $derived(printing.error || printing.value?.fault);
</script>

{#if fault}
  <p class="callout warn small" role="alert">{fault}</p>
{:else if otherwise && text && !printing.loading}
  <p class="callout good small" role="status">{otherwise}</p>
{/if}
