import { expect, test } from 'vitest';
import { formatHtmlTable, formatTable, parseTable } from './clipboard';
import { tile } from './range';

test.each([
  ['1\t2\r\n3\t4\r\n', '[["1","2"],["3","4"]]'],
  ['1\t\r\t4', '[["1",""],["","4"]]'],
  ['1\n\n3\n', '[["1"],[""],["3"]]'],
  ['"two\nlines"\t"a ""b"""\n', '[["two\\nlines","a \\"b\\""]]'],
  ['61°26′22"\t"open', '[["61°26′22\\"","\\"open"]]'],
])('reads %j as a spreadsheet means it', (text, rows) => {
  expect(JSON.stringify(parseTable(text))).toBe(rows);
});

test('what is copied reads back the same', () => {
  const rows = [['a\tb', '"q"', '', '=1+1']];
  expect(parseTable(formatTable(rows))).toEqual(rows);
});

test('only numbers reach a spreadsheet as other than text', () => {
  const cells = formatHtmlTable([['-4.1', '=1+1', '012', '<b>']])
    .split('<td')
    .slice(1);
  expect(cells.map((cell) => cell.includes('mso-number-format'))).toEqual([false, true, true, true]);
  expect(cells[3]).toContain('&lt;b>');
});

test('a block is repeated only over a whole multiple of itself', () => {
  const block = [['a', 'b']];
  expect(tile(block, { top: 3, left: 1, bottom: 4, right: 2 })).toEqual([block[0], block[0]]);
  expect(tile(block, { top: 0, left: 0, bottom: 0, right: 2 })).toEqual(block);
});
