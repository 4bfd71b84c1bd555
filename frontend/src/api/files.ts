import { t } from '../i18n/language.svelte';
import { session } from '../session.svelte';
import { tell } from '../ui/notices.svelte';
import { call, upload } from './client';
import type { Input, Output } from './types';

/** Asks the user for a file. The window opens it in place, by its path; a browser must send it. */
export async function chooseFile(title: string): Promise<Input | undefined> {
  if (session.inWindow) {
    const input = await call('input/choose', { title });
    return input.id ? input : undefined;
  }
  const picker = Object.assign(document.createElement('input'), { type: 'file' });
  await new Promise((closed) => {
    picker.onchange = picker.oncancel = closed;
    picker.click();
  });
  const file = picker.files?.[0];
  return file && upload(file);
}

export type ReadyOutput = Output & { name: string; url: string };

/** Waits until a file has been made. Aborting the signal stops the work. */
export async function finished(
  started: Promise<Output>,
  onProgress?: (output: Output) => void,
  signal?: AbortSignal,
): Promise<ReadyOutput> {
  for (let output = await started; ; output = await call('output/poll', { output: output.id })) {
    if (signal?.aborted) {
      await call('output/cancel', { output: output.id });
      signal.throwIfAborted();
    }
    const { name, url } = output;
    if (name && url) return { ...output, name, url };
    onProgress?.(output);
  }
}

/** Prints a PDF from the frame that shows it, unless the window has to do that itself. */
export async function printOutput(output: ReadyOutput, frame?: HTMLIFrameElement): Promise<void> {
  if (session.printsByCall) await call('output/print', { output: output.id });
  else frame?.contentWindow?.print();
}

export async function save(output: ReadyOutput): Promise<void> {
  if (!session.inWindow) {
    Object.assign(document.createElement('a'), { href: output.url, download: output.name }).click();
    return;
  }
  const { path } = await call('output/save', { output: output.id });
  if (path) tell(t().documents.savedTo(path));
}
