/** A spreadsheet's name for a column: A, B, … Z, AA. */
export function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

export function transpose(rows: string[][]): string[][] {
  return (rows[0] ?? []).map((_, column) => rows.map((row) => row[column] ?? ''));
}

/**
 * The given columns of the rows from first to last, which count from 1. A row that is wholly empty is left out.
 * One that is empty only in these columns stays, or the rows after it would land in the wrong place.
 */
export function pick(rows: string[][], first: number, last: number, columns: number[]): string[][] {
  return rows
    .slice(Math.max(first - 1, 0), Math.max(last, 0))
    .filter((row) => columns.length && row.some((text) => text.trim()))
    .map((row) => columns.map((column) => row[column] ?? ''));
}
