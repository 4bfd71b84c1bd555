import { call } from '../api/client';
import { Resource } from '../api/resource.svelte';
import type { FittingField, FormTrial, LabformBox, LabformDesign, LabformPage, LabformRect } from '../api/types';
import { bounds, drag, onPage, tenths } from './geometry';
import { newBox } from './pages';

/** Stands for a page's area among the indices of its boxes. */
export const areaIndex = -1;

/** A form that is being designed. Make one while a component starts. */
export class Designer {
  design: LabformDesign;
  /** What shows in the boxes. */
  sample = $state<Omit<FormTrial, 'design'>>({});
  pageIndex = $state(0);
  /** Indices of the page's boxes, the first chosen first. */
  selection = $state<number[]>([]);
  /** The pages of the files that have been brought, for any page to take as its background. */
  backgrounds = $state<LabformPage[]>([]);

  #saved = $state('');
  #undo = $state<string[]>([]);
  #redo = $state<string[]>([]);
  /** What made the last change. Changes that follow from the same drag or the same typing are undone as one. */
  #gesture: unknown;

  readonly fitting = new Resource(async (signal) => {
    const trial = this.trial;
    await new Promise((rested) => setTimeout(rested, 80));
    return call('form/fit', trial, undefined, signal);
  });

  constructor(design: LabformDesign) {
    this.design = $state(design);
    this.backgrounds = design.pages.filter((page) => page.background);
    this.markSaved();
  }

  get trial(): FormTrial {
    return { design: $state.snapshot(this.design), ...this.sample };
  }

  get page(): LabformPage {
    const page = this.design.pages[this.pageIndex] ?? this.design.pages[0];
    if (!page) throw new Error('a form has no pages');
    return page;
  }

  get fields(): FittingField[] {
    return this.fitting.value?.fields ?? [];
  }

  get chosenBoxes(): LabformBox[] {
    return this.selection.flatMap((i) => this.page.boxes[i] ?? []);
  }

  get chosen(): LabformRect[] {
    return this.page.area && this.selection.includes(areaIndex) ? [this.page.area] : this.chosenBoxes;
  }

  get unsaved(): boolean {
    return JSON.stringify(this.design) !== this.#saved;
  }

  get canUndo(): boolean {
    return this.#undo.length > 0;
  }

  get canRedo(): boolean {
    return this.#redo.length > 0;
  }

  markSaved(): void {
    this.#saved = JSON.stringify(this.design);
  }

  show(pageIndex: number, selection: number[] = []): void {
    Object.assign(this, { pageIndex, selection });
    this.#gesture = undefined;
  }

  change(work: () => unknown, gesture?: unknown): void {
    const before = JSON.stringify(this.design);
    work();
    if (JSON.stringify(this.design) === before) return;
    if (!gesture || gesture !== this.#gesture) this.#undo.push(before);
    [this.#redo, this.#gesture] = [[], gesture];
  }

  undo(): void {
    this.#restore(this.#undo, this.#redo);
  }

  redo(): void {
    this.#restore(this.#redo, this.#undo);
  }

  #restore(from: string[], to: string[]): void {
    const stored = from.pop();
    if (!stored) return;
    to.push(JSON.stringify(this.design));
    const before = this.design.pages.map((page) => JSON.stringify(page));
    this.design = JSON.parse(stored) as LabformDesign;
    const changed = this.design.pages.findIndex((page, i) => JSON.stringify(page) !== before[i]);
    this.show(changed < 0 ? Math.min(this.pageIndex, this.design.pages.length - 1) : changed);
  }

  /** Changes each chosen box alike. */
  set(change: Partial<LabformBox>, gesture?: unknown): void {
    this.change(() => this.chosen.forEach((box) => Object.assign(box, change)), gesture);
  }

  #append(boxes: LabformBox[]): void {
    this.selection = boxes.map((box) => this.page.boxes.push({ ...box, ...onPage(box, this.page) }) - 1);
  }

  add(field: FittingField | undefined, x: number, y: number): void {
    this.change(() => this.#append([newBox(field, x, y)]));
  }

  duplicate(): void {
    this.change(() => this.#append(this.chosenBoxes.map((box) => ({ ...box, y: box.y + box.height }))));
  }

  /** Puts a box each for the year, the month and the day in place of the chosen date. */
  splitDate(): void {
    const [date] = this.chosenBoxes;
    if (!date) return;
    const step = date.width / 3;
    const parts = (['year', 'month', 'day'] as const).map((part, i) => {
      return { ...date, part, text: undefined, x: date.x + i * step, width: Math.max(step - 6, 12) };
    });
    this.change(() => {
      this.page.boxes.splice(this.page.boxes.indexOf(date), 1);
      this.#append(parts);
    });
  }

  remove(): void {
    this.change(() => (this.page.boxes = this.page.boxes.filter((_, i) => !this.selection.includes(i))));
    this.selection = [];
  }

  /** Moves what is chosen, or with `resizing` its right and lower sides. */
  nudge(dx: number, dy: number, resizing: boolean): void {
    const all = bounds(this.chosen);
    const moved = drag(all, 'nesw', dx, dy, this.page).rect;
    this.change(() => {
      for (const r of this.chosen) {
        if (resizing) Object.assign(r, drag(r, 'se', dx, dy, this.page).rect);
        else Object.assign(r, { x: tenths(r.x + moved.x - all.x), y: tenths(r.y + moved.y - all.y) });
      }
    }, `nudge ${this.selection.join()}`);
  }
}
