import { expect, test } from 'vitest';
import { nameOf, rangeAt } from './address';

test('an address is read, and written again', () => {
  const range = { sheet: '注意!底', top: 4, left: 25, bottom: 11, right: 27 };
  expect(rangeAt('注意!底!Z5:AB12')).toEqual(range);
  expect(nameOf(range)).toBe('Z5:AB12');
  expect(rangeAt('B4')).toEqual({ sheet: '', top: 3, left: 1, bottom: 3, right: 1 });
  expect(rangeAt('')).toBeUndefined();
});
