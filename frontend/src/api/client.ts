import { language, t } from '../i18n/language.svelte';
import type { Input, Routes } from './types';
import { waiting } from './waiting';

export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

// The body is a string or bytes: a File or FormData crashes the window.
async function post<Out>(path: string, body: string | Uint8Array<ArrayBuffer>): Promise<Out> {
  let response: Response;
  waiting.calls++;
  try {
    response = await fetch(`/api/${path}`, { method: 'POST', body, headers: { 'Accept-Language': language.current } });
  } catch {
    throw new ApiError(t().app.unreachable, 0);
  } finally {
    waiting.calls--;
  }
  if (response.ok) return (await response.json()) as Out;
  const isJson = response.headers.get('Content-Type')?.includes('json');
  const message = isJson ? ((await response.json()) as { error: string }).error : await response.text();
  throw new ApiError(message, response.status);
}

export function call<Name extends keyof Routes>(name: Name, request: Routes[Name]['in']): Promise<Routes[Name]['out']> {
  return post(name, JSON.stringify(request));
}

export async function upload(file: File): Promise<Input> {
  return post(`input/upload?name=${encodeURIComponent(file.name)}`, new Uint8Array(await file.arrayBuffer()));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
