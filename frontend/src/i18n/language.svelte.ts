import { en } from './en';
import { zh, type Messages } from './zh';

export type Lang = 'zh' | 'en';

export const language = $state<{ current: Lang }>({ current: 'zh' });

/** The interface's own words. Labels, findings and errors come translated from the engine. */
export function t(): Messages {
  return language.current === 'en' ? en : zh;
}
