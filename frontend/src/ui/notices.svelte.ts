import { messageOf } from '../api/client';

export interface Notice {
  message: string;
  isError: boolean;
}

/** The one message at the foot of the window. An error stays until it is closed or replaced. */
export const notices = $state<{ current?: Notice }>({});

let fading: ReturnType<typeof setTimeout> | undefined;

export function tell(message: string): void {
  clearTimeout(fading);
  notices.current = { message, isError: false };
  fading = setTimeout(() => (notices.current = undefined), 5000);
}

export function complain(error: unknown): void {
  if (error instanceof DOMException && error.name === 'AbortError') return;
  clearTimeout(fading);
  notices.current = { message: messageOf(error), isError: true };
}
