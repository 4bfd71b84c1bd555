import { call } from './api/client';
import { language, type Lang } from './i18n/language.svelte';

export const session = $state({ inWindow: false, printsByCall: false, version: '', fault: '', missing: false });

export async function startSession(): Promise<void> {
  // The token has become a cookie, and need not stay in the browser's history.
  history.replaceState(null, '', location.pathname + location.hash);
  language.current = navigator.language.startsWith('zh') ? 'zh' : 'en'; // in case the program does not answer
  const { lang, ...rest } = await call('session', {});
  language.current = lang === 'en' ? 'en' : 'zh';
  Object.assign(session, rest);
}

/** The choice is stored before it shows, so one that shows is kept. If it cannot be stored, it holds for this page. */
export async function chooseLanguage(lang: Lang): Promise<void> {
  try {
    await call('session/keep-language', {}, lang);
  } finally {
    language.current = lang;
  }
}
