<!-- The settings of the whole form, and of the page that is shown. -->
<script lang="ts">
  import type { EditionOffer, LabformDesign } from '../api/types';
  import { t } from '../i18n/language.svelte';
  import type { Designer } from './designer.svelte';
  import { kindsOf } from './kinds';
  import { isLandscape, setBackground } from './pages';

  const { designer, editions }: { designer: Designer; editions: EditionOffer[] } = $props();

  const words = $derived(t().labforms);
  const [design, page] = $derived([designer.design, designer.page]);
  const backgroundIndex = $derived(
    designer.backgrounds.findIndex((b) => b.background === page.background && (b.index ?? 0) === (page.index ?? 0)),
  );
  const removable = $derived(designer.pageIndex > 0 && (!page.area || isLandscape(page)));

  const set = (change: Partial<LabformDesign>, gesture?: string) =>
    designer.change(() => Object.assign(design, change), gesture);

  function chooseType(type: LabformDesign['type']) {
    const able = kindsOf(editions, type).map(({ kind }) => kind);
    set({ type, kinds: design.kinds.filter((kind) => able.includes(kind)) });
  }

  function chooseBackground(i: number) {
    const source = designer.backgrounds[i] ?? { ...page, background: undefined, index: undefined };
    designer.change(() => setBackground(page, source));
  }

  function removePage() {
    designer.change(() => design.pages.splice(designer.pageIndex, 1));
    designer.show(0);
  }
</script>

{#snippet tick(list: 'kinds' | 'printed', key: string, label: string)}
  {@const others = design[list].filter((listed) => listed !== key)}
  <label class="row">
    <input
      type="checkbox"
      bind:checked={() => design[list].includes(key), (on) => set({ [list]: on ? [...others, key] : others })}
    />
    {label}
  </label>
{/snippet}

<section class="stack" aria-label={words.settings}>
  <label>
    {words.name}
    <input maxlength="40" autocomplete="off" bind:value={() => design.name, (name) => set({ name }, 'name')} />
  </label>
  <label>
    {words.type}
    <select bind:value={() => design.type, chooseType}>
      <option value="" disabled>{words.chooseType}</option>
      {#each Object.entries(words.types) as [type, label] (type)}<option value={type}>{label}</option>{/each}
    </select>
  </label>
  <fieldset>
    <legend>{words.kinds}</legend>
    {#each kindsOf(editions, design.type) as { kind, subject } (kind)}{@render tick('kinds', kind, subject)}{/each}
  </fieldset>
  <label>
    {words.background}
    <select bind:value={() => backgroundIndex, chooseBackground}>
      <option value={-1}>{words.noBackground}</option>
      {#each designer.backgrounds as { width, height }, i (i)}
        <option value={i}>{words.backgroundNo(i + 1, Math.round(width), Math.round(height))}</option>
      {/each}
    </select>
  </label>
  {#if page.background}
    <label class="row">
      <input
        type="checkbox"
        bind:checked={() => !page.plainPaper, (stock) => designer.change(() => (page.plainPaper = !stock))}
      />
      {words.preprinted}
    </label>
  {/if}
  {#if removable}<div><button onclick={removePage}>{words.removePage}</button></div>{/if}
  <fieldset class="pairs">
    <legend>{words.printed}</legend>
    {#each designer.fields.filter(({ constant }) => constant) as { key, label } (key)}
      {@render tick('printed', key, label)}
    {/each}
  </fieldset>
</section>

<style>
  label:not(.row) {
    display: grid;
  }

  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }

  legend {
    padding: 0;
  }

  .pairs {
    display: grid;
    grid-template-columns: 1fr 1fr;
  }
</style>
