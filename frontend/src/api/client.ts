import { language, t, type Lang } from '../i18n/language.svelte';
import { failures } from './failures.svelte';
import type { Failure, Input, Routes } from './types';
import { waiting } from './waiting';

export class ApiError extends Error {
  constructor(
    message: string,
    /** The program's code, or `unreachable` if no answer came from it. */
    readonly code: Failure['code'] | 'unreachable',
  ) {
    super(message);
  }
}

// The body is a string or bytes: a File or FormData crashes the window.
async function post<Out>(
  path: string,
  body: string | Uint8Array<ArrayBuffer>,
  lang = language.current,
  signal?: AbortSignal,
): Promise<Out> {
  let response: Response;
  let answer: unknown;
  waiting.calls++;
  try {
    const headers = { 'Accept-Language': lang, 'Tankcert-Attended': '1' };
    response = await fetch(`/api/${path}`, { method: 'POST', body, signal, headers });
    // Every answer of the program's is JSON, so one that is not was cut off, or came from something else.
    answer = await response.json();
  } catch {
    throw new ApiError(t().app.unreachable, 'unreachable');
  } finally {
    waiting.calls--;
  }
  if (response.ok) return answer as Out;
  const { error, code } = answer as Failure;
  if (code === 'damaged' && path !== 'damage') failures.damaged++;
  throw new ApiError(error, code);
}

export function call<Name extends keyof Routes>(
  name: Name,
  request: Routes[Name]['in'],
  lang?: Lang,
  signal?: AbortSignal,
): Promise<Routes[Name]['out']> {
  return post(name, JSON.stringify(request), lang, signal);
}

export async function upload(file: File): Promise<Input> {
  return post(`input/upload?name=${encodeURIComponent(file.name)}`, new Uint8Array(await file.arrayBuffer()));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
