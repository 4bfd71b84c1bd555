import type { TeachingRange } from '../api/types';
import { columnName } from '../transfer/block';

/** Names a range within its sheet: B5, or B5:F14. */
export function nameOf({ top, left, bottom, right }: Omit<TeachingRange, 'sheet'>): string {
  const [first, last] = [columnName(left) + (top + 1), columnName(right) + (bottom + 1)];
  return first === last ? first : `${first}:${last}`;
}

/** Reads an address such as 罐底!C5:J5. A sheet's name may itself hold a “!”. */
export function rangeAt(address: string): TeachingRange | undefined {
  const found = /^(?:(.*)!)?([A-Z]+)(\d+)(?::([A-Z]+)(\d+))?$/s.exec(address);
  if (!found) return undefined;
  const [, sheet = '', left = '', top, right = left, bottom = top] = found;
  const column = (letters: string) => [...letters].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0) - 1;
  return { sheet, top: Number(top) - 1, left: column(left), bottom: Number(bottom) - 1, right: column(right) };
}
