import type { FittingField, LabformBox, LabformDesign, LabformPage, LabformRect } from '../api/types';
import { t } from '../i18n/language.svelte';

export const isLandscape = (page: LabformPage): boolean => page.width > page.height;

function usualArea({ width, height }: LabformPage): LabformRect {
  return { x: 18, y: 25, width: Math.floor(width - 36), height: Math.floor(height - 43) };
}

export function blankPage(flows: boolean, landscape = false): LabformPage {
  const page = { width: landscape ? 297 : 210, height: landscape ? 210 : 297, boxes: [] };
  return flows ? { ...page, area: usualArea(page) } : page;
}

/** A new form has no type, since only the lab knows what its paper says. It cannot be saved until one is chosen. */
export function blankDesign(kinds: string[]): LabformDesign {
  return {
    name: '',
    version: 0,
    type: '' as LabformDesign['type'],
    kinds,
    printed: [],
    pages: [blankPage(false), blankPage(true)],
  };
}

export function pageName(page: LabformPage, index: number): string {
  const { cover, inner, continuation, landscape } = t().labforms.pageNames;
  if (page.area) return isLandscape(page) ? landscape : continuation;
  return index ? inner(index) : cover;
}

/** Gives a page another's background, and so its size. Its boxes stay. */
export function setBackground(page: LabformPage, { background, index, width, height }: LabformPage): void {
  const resized = Math.hypot(width - page.width, height - page.height) > 1;
  Object.assign(page, { background, index, width, height });
  if (page.area && resized) page.area = usualArea(page);
}

/** Adds a page: a fixed one before the continuation pages, and any other at the end. It returns the page's index. */
export function addPage(pages: LabformPage[], page: LabformPage): number {
  const index = page.area ? pages.length : pages.filter(({ area }) => !area).length;
  pages.splice(index, 0, page);
  return index;
}

/**
 * Deals a file's pages out as labs order them: the cover, any fixed pages, and last the continuation pages, upright
 * and landscape. Pages that the form has already keep their boxes, so a revised PDF can be laid under an old design.
 */
export function dealBackgrounds(pages: LabformPage[], brought: LabformPage[]): void {
  const continuations = [false, true].map((side) => brought.slice(1).findLast((page) => isLandscape(page) === side));
  let fixed = 0;
  for (const source of brought) {
    const flows = continuations.includes(source);
    const page = flows
      ? pages.find((own) => own.area && isLandscape(own) === isLandscape(source))
      : pages.filter(({ area }) => !area)[fixed++];
    const taker = page ?? pages[addPage(pages, blankPage(flows))];
    if (taker) setBackground(taker, source);
  }
}

/** Returns a box of a useful size for a field, or for fixed text, with its middle left at a point. */
export function newBox(field: FittingField | undefined, x: number, y: number): LabformBox {
  const box: LabformBox = { x, y: y - 3.5, width: 70, height: 7, size: 12, align: 'centre', field: field?.key };
  if (!field) return { ...box, align: 'left', text: t().labforms.fixedText };
  if (field.shape === 'table') return { ...box, width: 170, height: 80, size: 9 };
  if (field.shape === 'picture') return { ...box, width: 40, height: field.key === 'seal' ? 40 : 12 };
  if (field.shape === 'date') return { ...box, shrink: true };
  const letters = [...field.value].length;
  if (letters > 40) return { ...box, width: 160, height: 20, size: 9, align: 'left', top: true };
  return { ...box, width: letters > 14 ? 110 : /^\d+$/.test(field.value) ? 15 : 70, shrink: true };
}
