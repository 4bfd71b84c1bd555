import { createContext } from 'svelte';
import { call } from '../api/client';
import { Resource } from '../api/resource.svelte';
import type { BookOutcome, BookSheet, Input, LessonPlan } from '../api/types';
import type { TeachingChoices, TeachingRange, TeachingTemplate } from '../api/types';
import { contains } from '../grid/range';
import { rangeAt } from './address';
import { Sheet } from './sheet.svelte';

/** A book that is being imported, with what the user has taught and answered. Make one while a component starts. */
export class Teaching {
  /** The template as the user has made it. While there is none, the program chooses among the lab's. */
  taught = $state.raw<TeachingTemplate>();
  answers = $state.raw<Record<string, string>>({});
  /** The templates to go back to, the latest last. */
  undos = $state.raw<(TeachingTemplate | undefined)[]>([]);
  /** The template as the archive has it, if `taught` began as one or has been saved. */
  kept = $state.raw<TeachingTemplate>();

  sheetIndex = $state(0);
  selection = $state.raw<TeachingRange>();
  /** The field that the user is about to point at. */
  wanted = $state('');
  /** What has been said about the selection. It is set while a lesson is being given. */
  choices = $state.raw<TeachingChoices>();

  readonly outlines: Resource<BookSheet[]>;
  readonly outcome: Resource<BookOutcome>;
  readonly plan: Resource<LessonPlan | undefined>;

  constructor(readonly input: Input) {
    const isRecord = /\.json$/i.test(input.name);
    this.outlines = new Resource(async () => (isRecord ? [] : call('book/sheets', { input: input.id })));
    this.outcome = new Resource((signal) => call('book/read', this.request, undefined, signal));
    this.plan = new Resource(async (signal) => {
      const { choices } = this;
      return choices && call('book/plan', { ...this.request, template: this.template, choices }, undefined, signal);
    });
  }

  readonly sheets = $derived.by(() => this.outlines.value?.map((one, i) => new Sheet(this.input.id, i, one)) ?? []);
  readonly reading = $derived.by(() => this.outcome.value?.reading);
  readonly template = $derived(this.taught ?? this.reading?.template);
  readonly unread = $derived(this.reading?.unread.flatMap(({ cell }) => rangeAt(cell) ?? []) ?? []);

  get request() {
    return { input: this.input.id, answers: this.answers, template: this.taught };
  }

  /** Whether there are lessons that leaving would lose. */
  get unsaved(): boolean {
    const { taught } = this;
    return !!taught && taught !== this.kept && !!(taught.lessons?.length || taught.fixed?.length || taught.name);
  }

  target(key: string) {
    return this.reading?.targets.find((target) => target.key === key);
  }

  change(template: TeachingTemplate | undefined): void {
    this.undos = [...this.undos, this.taught];
    [this.taught, this.choices, this.wanted] = [template, undefined, ''];
    // An answer about a lesson that has drifted goes by the lesson's number, which may now be another's.
    this.answers = Object.fromEntries(Object.entries(this.answers).filter(([id]) => !id.startsWith('template.')));
  }

  undo(): void {
    if (!this.undos.length) return;
    const earlier = this.undos.slice(0, -1);
    this.change(this.undos.at(-1));
    this.undos = earlier;
  }

  /** Starts from nothing, for a kind of record. */
  begin({ kind, regulation }: { kind: string; regulation: string }): void {
    this.change({ tankcert_template: 1, name: '', kind, regulation });
  }

  fix(field: string, value: string): void {
    const { template } = this;
    const others = template?.fixed?.filter((fixed) => fixed.field !== field) ?? [];
    if (template) this.change({ ...template, fixed: [...others, { field, value }] });
  }

  remove(list: 'lessons' | 'fixed' | 'answers', index: number): void {
    const { template } = this;
    if (template) this.change({ ...template, [list]: template[list]?.filter((_, i) => i !== index) });
  }

  /** Selects cells by their address. */
  show(address: string): void {
    const range = rangeAt(address);
    const sheet = this.sheets.findIndex(({ outline }) => outline.name === range?.sheet);
    if (sheet >= 0) [this.sheetIndex, this.selection, this.choices] = [sheet, range, undefined];
  }

  marksAt({ sheet, top, left }: TeachingRange) {
    return this.reading?.marks.filter((mark) => mark.sheet === sheet && contains(mark, top, left)) ?? [];
  }

  /** Begins a lesson about the selection. */
  ask(aside = false): void {
    const range = this.selection;
    this.choices = range && this.template && { range, aside, wanted: this.wanted };
  }

  choose(change: Partial<TeachingChoices>): void {
    this.choices = this.choices && { ...this.choices, ...change };
  }

  /** Takes the lesson that is planned, if it is ready. */
  accept(): void {
    const template = this.choices && !this.plan.loading && this.plan.value?.template;
    if (template) this.change(template);
  }

  /** Sets a range aside at once, unless that needs a word from the user. */
  async setAside(range = this.selection): Promise<void> {
    if (!range || !this.template || this.outcome.loading) return;
    const [choices, before] = [{ range, aside: true }, this.template];
    const { template, alike } = await call('book/plan', { ...this.request, template: before, choices });
    if (before !== this.template) return;
    if (template && !alike) this.change(template);
    else this.choices = choices;
  }
}

export const [useTeaching, provideTeaching] = createContext<Teaching>();
