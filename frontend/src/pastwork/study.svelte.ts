import { call, upload } from '../api/client';
import { finished } from '../api/files';
import type { Input, PastworkBrought } from '../api/types';
import { t } from '../i18n/language.svelte';
import { session } from '../session.svelte';

/** Only the names of these matter to a comparison, so a browser does not send what they hold. */
const neverRead = /\.(pdf|jpe?g|png|tiff?|docx?|dwg|zip|rar|7z|mp4)$/i;

interface Underway {
  stage: 'sending' | 'comparing';
  done: number;
  total: number;
}

/** The comparison of a folder. It outlasts its screen, so that the user can go and teach a book, and come back. */
class Study {
  /** The folder that was last compared. */
  folder = $state.raw<Input>();
  underway = $state.raw<Underway>();
  brought = $state.raw<PastworkBrought>();
  #stop = new AbortController();

  async choose(): Promise<void> {
    if (session.inWindow) {
      const folder = await call('folder/choose', { title: t().past.choose });
      if (folder.id) await this.compare(folder);
      return;
    }
    const picker = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true });
    await new Promise((closed) => {
      picker.onchange = picker.oncancel = closed;
      picker.click();
    });
    if (picker.files?.length) await this.compare([...picker.files]);
  }

  /** Compares a folder that the program has, or the files of one that a browser must send first. */
  async compare(source: Input | File[]): Promise<void> {
    const { signal } = (this.#stop = new AbortController());
    try {
      const folder = Array.isArray(source) ? await this.#send(source, signal) : source;
      this.underway = { stage: 'comparing', done: 0, total: 0 };
      const started = call('past/compare', { folder: folder.id });
      await finished(started, ({ done, total }) => (this.underway = { stage: 'comparing', done, total }), signal);
      this.folder = folder;
      this.brought = undefined;
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.underway = undefined;
    }
  }

  cancel(): void {
    this.#stop.abort();
  }

  async #send(files: File[], signal: AbortSignal): Promise<Input> {
    const folder = await call('folder/new', { name: files[0]?.webkitRelativePath.split('/')[0] ?? '' });
    for (const [done, file] of files.entries()) {
      signal.throwIfAborted();
      this.underway = { stage: 'sending', done, total: files.length };
      const input = await upload(neverRead.test(file.name) ? new File([], file.name) : file);
      const path = file.webkitRelativePath.slice(folder.name.length + 1);
      await call('folder/add', { folder: folder.id, input: input.id, path });
    }
    return folder;
  }
}

export const study = new Study();
