<!-- All that the window shows while the archive's folder cannot be found. -->
<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import { session } from '../session.svelte';
  import ToolScreen from '../ui/ToolScreen.svelte';
  import Folder from './Folder.svelte';
</script>

<ToolScreen title={t().folder.missing}>
  <p class="callout bad">{session.fault}</p>
  <Folder />
  {#snippet aside()}<p class="card muted">{t().folder.missingHint}</p>{/snippet}
</ToolScreen>
