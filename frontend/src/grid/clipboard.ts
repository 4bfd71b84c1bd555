/** Reads the tab-separated text that Excel and WPS copy, in which a cell with a tab, a line break or a quote is quoted. */
export function parseTable(text: string): string[][] {
  const rows: string[][] = [[]];
  const cells = /(?:"((?:[^"]|"")*)"(?=\t|\r|\n|$)|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/gy;
  for (const [, quoted, plain, end] of text.replace(/(\r\n|\r|\n)$/, '').matchAll(cells)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain ?? '');
    if (!end) break;
    if (end !== '\t') rows.push([]);
  }
  return rows;
}

export function formatTable(rows: string[][]): string {
  const quote = (cell: string) => (/[\t\r\n]|^"/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => row.map(quote).join('\t')).join('\r\n');
}

/** Spreadsheets prefer this form. It marks all but numbers as text, so that =1+1 or 1-2 stays as it is there. */
export function formatHtmlTable(rows: string[][]): string {
  const cell = (text: string) => {
    const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    const isNumber = /^(-?(0|[1-9]\d*)(\.\d+)?)?$/.test(text);
    return isNumber ? `<td>${escaped}</td>` : `<td style='mso-number-format:"\\@"' sdnum="1033;0;@">${escaped}</td>`;
  };
  return `<meta charset="utf-8"><table>${rows.map((row) => `<tr>${row.map(cell).join('')}</tr>`).join('')}</table>`;
}
