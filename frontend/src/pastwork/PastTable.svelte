<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ArchivePastWork } from '../api/types';
  import { t } from '../i18n/language.svelte';

  const { works, actions }: { works: ArchivePastWork[]; actions: Snippet<[ArchivePastWork]> } = $props();
</script>

<table class="list">
  <thead>
    <tr>
      <th>{t().past.tank}</th>
      <th>{t().home.client}</th>
      <th>{t().home.date}</th>
      <th>{t().past.numberThere}</th>
      <th>{t().past.book}</th>
      <th>{t().past.comparedWith}</th>
      <th></th>
    </tr>
  </thead>
  <tbody>
    {#each works as work (work.name)}
      <tr>
        <td>{work.tankNo} <span class="tag">{t().past.elsewhere}</span></td>
        <td>{work.client}</td>
        <td>{work.date}</td>
        <td>{work.certificateNo}</td>
        <td>{work.book}</td>
        <td>{work.hasTable ? t().past.issuedTable : t().past.recomputed}</td>
        <td class="number">{@render actions(work)}</td>
      </tr>
    {/each}
  </tbody>
</table>
