export interface Position {
  row: number;
  column: number;
}

/** A block of cells, ends included. */
export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export function between(a: Position, b: Position): Range {
  return {
    top: Math.min(a.row, b.row),
    left: Math.min(a.column, b.column),
    bottom: Math.max(a.row, b.row),
    right: Math.max(a.column, b.column),
  };
}

export function contains(range: Range, row: number, column: number): boolean {
  return row >= range.top && row <= range.bottom && column >= range.left && column <= range.right;
}

export function mapRange<T>(range: Range, valueAt: (row: number, column: number) => T): T[][] {
  return Array.from({ length: range.bottom - range.top + 1 }, (_, r) =>
    Array.from({ length: range.right - range.left + 1 }, (_, c) => valueAt(range.top + r, range.left + c)),
  );
}

/** As in Excel, a block is repeated over a selection that is a whole multiple of it. */
export function tile(block: string[][], range: Range): string[][] {
  const [height, width] = [block.length, block[0]?.length ?? 1];
  const fits = (range.bottom - range.top + 1) % height === 0 && (range.right - range.left + 1) % width === 0;
  if (!fits || block.some((row) => row.length !== width)) return block;
  return mapRange(range, (row, column) => block[(row - range.top) % height]?.[(column - range.left) % width] ?? '');
}
