import { expect, test } from 'vitest';
import { columnName, pick, transpose } from './block';

const rows = [
  ['no.', 'count', 'length'],
  ['1', '6', '2205'],
  ['', '', ' '],
  ['2', '', ''],
  ['3', '8', '2110'],
];

test('columns are named as in a spreadsheet', () => {
  expect([0, 25, 26, 701, 702].map(columnName)).toEqual(['A', 'Z', 'AA', 'ZZ', 'AAA']);
});

test('a block has the chosen columns in their order, without rows that are wholly empty', () => {
  expect(pick(rows, 2, 5, [2, 1])).toEqual([
    ['2205', '6'],
    ['', ''],
    ['2110', '8'],
  ]);
  expect(pick(rows, 3, 2, [0])).toEqual([]);
});

test('rows become columns', () => {
  expect(transpose(rows)[2]).toEqual(['length', '2205', ' ', '', '2110']);
});
