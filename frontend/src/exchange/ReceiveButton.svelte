<script lang="ts">
  import { chooseFile } from '../api/files';
  import { t } from '../i18n/language.svelte';
  import { arriving } from './exchange.svelte';
</script>

<button onclick={async () => (arriving.input = await chooseFile(t().exchange.receive))}>{t().exchange.receive}</button>
