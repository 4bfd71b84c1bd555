import * as words from './words';

export type Lang = 'zh' | 'en';

export type Messages = { [Part in keyof typeof words]: (typeof words)[Part][Lang] };

function messagesIn(lang: Lang): Messages {
  return Object.fromEntries(Object.entries(words).map(([part, both]) => [part, both[lang]])) as Messages;
}

const messages = { zh: messagesIn('zh'), en: messagesIn('en') };

export const language = $state<{ current: Lang }>({ current: 'zh' });

/** The interface's own words. Labels, findings and errors come translated from the engine. */
export function t(): Messages {
  return messages[language.current];
}
