import { createContext } from 'svelte';
import { ApiError, call } from '../api/client';
import { chooseFile } from '../api/files';
import { Resource } from '../api/resource.svelte';
import type { FormEdit, Standing, Version, View } from '../api/types';
import { t } from '../i18n/language.svelte';
import { lab } from '../lab/lab.svelte';
import { complain, tell } from '../ui/notices.svelte';
import { marksOf } from './marks';
import { isField, locate } from './places';

export interface Page {
  part: 'sheet' | 'panel' | 'document' | 'issuing';
  key: string;
}

export const signingPage: Page = { part: 'issuing', key: 'signing' };

function lockOn({ job: { state } }: View): string {
  if (state !== 'draft' && state !== 'returned') return t().signing.locked[state];
  return lab.may('computer') ? '' : t().signing.locked.role;
}

/** The job on the screen. Its changes go to the program one at a time, in the order that they were made. */
export class Job {
  readonly id: number;
  view: View;
  page = $state<Page>({ part: 'sheet', key: '' });
  /** The cell that should take the focus. Whoever shows it clears this. */
  target = $state<string>();
  /** The steps that the reviewer has opened, each from the one before. */
  trail = $state<string[]>([]);
  /** The reading or the step that was last looked at, which a new comment is about. */
  selected = $state('');
  pending = $state(0);
  failed = $state(false);
  readonly marks;
  readonly standing: Resource<Standing>;
  /** Why the record cannot be edited now, or empty. */
  readonly locked: string;
  /** Changes only when the record does, unlike the view, so that what is made from the record can wait on it. */
  readonly revision: number;

  #queue: Promise<unknown> = Promise.resolve();

  constructor(view: View) {
    this.view = $state.raw(view);
    this.standing = new Resource(() => (void [this.view, lab.now], call('job/standing', { job: view.job.id })));
    this.marks = $derived(marksOf(this.view, this.standing.value?.comments));
    this.locked = $derived(lockOn(this.view));
    this.revision = $derived(this.view.job.revision);
    this.id = view.job.id;
    this.page = view.job.state === 'draft' ? { part: 'sheet', key: view.form.sheets[0]?.key ?? '' } : signingPage;
  }

  get inDoubt(): boolean {
    return this.view.doubts.some(({ reason }) => !reason);
  }

  /** Whether the signing page must show nothing that would give a key reading away. */
  get blind(): boolean {
    const { loading, value } = this.standing;
    const mayBe = this.view.job.state === 'submitted' && !!lab.now.profile.retypeKeyReadings;
    return mayBe && (value ? !!value.mustRetype : loading);
  }

  /** Whether an open doubt holds back a verdict that is otherwise sound. */
  undecided(verdict = this.view.verdict): boolean {
    return (verdict === 'conforming' || verdict === 'calibrated') && this.inDoubt;
  }

  /** A ticket verifies nothing, so a sound one is not said to conform. Nor is a record with an open doubt. */
  conclusion(verdict = this.view.verdict): string {
    if (this.undecided(verdict)) return t().doubts.verdict;
    return this.view.ticket && verdict === 'conforming' ? t().results.soundTicket : t().results.verdicts[verdict];
  }

  /** Makes a call that answers with the job's next view, and says whether it went through. It shows its own failure. */
  change(request: (version: Version) => Promise<View>): Promise<boolean> {
    this.pending++;
    const done = this.#queue.then(async () => {
      try {
        this.view = await request({ job: this.id, revision: this.view.job.revision });
        this.failed = false;
      } catch (error) {
        this.failed = true;
        complain(error);
        if (error instanceof ApiError && error.code === 'stale') {
          await call('job/open', { job: this.id }).then((view) => (this.view = view), complain);
        }
      } finally {
        this.pending--;
      }
      return !this.failed;
    });
    this.#queue = done;
    return done;
  }

  /** Makes a call about the job's standing, after any edits still on their way. Its failure is the caller's to show. */
  async act(request: (version: Version) => Promise<View>): Promise<void> {
    await this.#queue;
    try {
      this.view = await request({ job: this.id, revision: this.view.job.revision });
    } catch (error) {
      await this.refresh();
      throw error;
    }
  }

  async edit(...edits: FormEdit[]): Promise<boolean> {
    if (this.locked) tell(this.locked);
    return !this.locked && this.change((version) => call('job/edit', { ...version, edits }));
  }

  refresh(): Promise<boolean> {
    return this.change(({ job }) => call('job/open', { job }));
  }

  /** Undoes or redoes an edit, and shows where it was if that is on another sheet. */
  async travel(direction: 'undo' | 'redo'): Promise<void> {
    if (this.locked) return;
    const moved = await this.change((version) => call(`job/${direction}`, version));
    const { changed, form } = this.view;
    if (moved && changed && this.page.part === 'sheet' && locate(form, changed)?.sheet !== this.page.key) {
      this.show(changed);
    }
  }

  async attach(at: string): Promise<void> {
    if (this.locked) return;
    const input = await chooseFile(t().form.chooseFile);
    if (input) await this.change((version) => call('job/attach', { ...version, at, input: input.id }));
  }

  /** Selects a reading's cell, or opens a step's working. */
  show(ref: string): void {
    if (!isField(ref)) {
      this.trail = ref ? [ref] : [];
      return;
    }
    const place = locate(this.view.form, ref);
    if (place) {
      this.page = { part: 'sheet', key: place.sheet };
      this.target = place.at;
    }
  }
}

export const [useJob, provideJob] = createContext<Job>();
