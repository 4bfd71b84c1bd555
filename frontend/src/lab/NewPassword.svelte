<script lang="ts">
  import { t } from '../i18n/language.svelte';
  import Field from '../ui/Field.svelte';

  interface Props {
    value: string;
    required?: boolean;
    hint?: string;
  }
  let { value = $bindable(), required = true, hint }: Props = $props();
  let again = $state('');
</script>

<Field label={t().account.newPassword} type="password" autocomplete="new-password" {required} bind:value />
<Field
  label={t().account.again}
  hint={hint ?? t().account.rule}
  type="password"
  autocomplete="new-password"
  bind:value={again}
  {@attach (input: HTMLInputElement) => input.setCustomValidity(again === value ? '' : t().account.differ)}
/>
