<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { notices } from './notices.svelte';
</script>

{#if notices.current}
  {@const { message, isError } = notices.current}
  <div class="notice callout row" class:bad={isError} class:good={!isError} role={isError ? 'alert' : 'status'}>
    <p class="grow">{message}</p>
    <button onclick={() => (notices.current = undefined)}>{t().app.close}</button>
  </div>
{/if}

<style>
  .notice {
    position: fixed;
    bottom: 16px;
    left: 50%;
    z-index: 10;
    gap: 16px;
    max-width: 760px;
    box-shadow: 0 4px 18px #1f293340;
    transform: translateX(-50%);
  }

  p {
    max-height: 40vh;
    overflow: auto;
    overflow-wrap: anywhere;
  }
</style>
