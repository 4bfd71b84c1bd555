import { SvelteMap } from 'svelte/reactivity';
import { call } from '../api/client';
import type { BookCell, BookSheet } from '../api/types';
import { contains, type Position, type Range } from '../grid/range';
import { attempt } from '../ui/notices.svelte';

const pageRows = 100;

export function rangeOf({ row, column, height, width }: BookCell): Range {
  return { top: row, left: column, bottom: row + height - 1, right: column + width - 1 };
}

function overlap(a: Range, b: Range): boolean {
  return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
}

function union(a: Range, b: Range): Range {
  return {
    top: Math.min(a.top, b.top),
    left: Math.min(a.left, b.left),
    bottom: Math.max(a.bottom, b.bottom),
    right: Math.max(a.right, b.right),
  };
}

/** A sheet of the user's book. Its cells are fetched a page at a time, as they come into view. */
export class Sheet {
  #pages = new SvelteMap<number, BookCell[]>();
  #asked: number[] = [];

  constructor(
    readonly input: string,
    readonly index: number,
    readonly outline: BookSheet,
  ) {}

  /** Fetches some rows, and those above them, where a merged cell may begin. */
  load(top: number, bottom: number): void {
    for (const page of this.#pagesOf(top, bottom).filter((page) => !this.#asked.includes(page))) {
      this.#asked.push(page);
      const request = { input: this.input, sheet: this.index, from: page * pageRows, to: (page + 1) * pageRows };
      attempt(call('book/cells', request).then((cells) => this.#pages.set(page, cells)));
    }
  }

  #pagesOf(top: number, bottom: number): number[] {
    const first = Math.max(Math.floor(top / pageRows) - 1, 0);
    return Array.from({ length: Math.floor(bottom / pageRows) - first + 1 }, (_, i) => first + i);
  }

  /** Those that have been fetched of the cells that reach into a range, in the order of reading. */
  cellsIn(range: Range): BookCell[] {
    return this.#pagesOf(range.top, range.bottom).flatMap((page) =>
      (this.#pages.get(page) ?? []).filter((cell) => overlap(rangeOf(cell), range)),
    );
  }

  at({ row, column }: Position): BookCell | undefined {
    return this.cellsIn({ top: row, left: column, bottom: row, right: column })[0];
  }

  /** Widens a range to hold the whole of each merged cell that it touches. */
  whole(range: Range): Range {
    return this.cellsIn(range).map(rangeOf).reduce(union, range);
  }

  /** The table around a range, as far as the next empty row and column. */
  region(range: Range): Range {
    const { top, left, bottom, right } = range;
    const around = { top: Math.max(top - 1, 0), left: left - 1, bottom: bottom + 1, right: right + 1 };
    const grown = this.cellsIn(around).map(rangeOf).reduce(union, range);
    return contains(range, grown.top, grown.left) && contains(range, grown.bottom, grown.right)
      ? range
      : this.region(grown);
  }

  /** The next place in a direction, past a merged cell. To jump is to go on to the edge of the filled or empty run. */
  step(from: Position, rows: number, columns: number, jump: boolean): Position {
    const next = (at: Position): Position => {
      const cell = this.at(at);
      const { top, left, bottom, right } = cell
        ? rangeOf(cell)
        : { top: at.row, left: at.column, bottom: at.row, right: at.column };
      return {
        row: rows ? (rows > 0 ? bottom : top) + rows : at.row,
        column: columns ? (columns > 0 ? right : left) + columns : at.column,
      };
    };
    const sheet = { top: 0, left: 0, bottom: this.outline.rows - 1, right: this.outline.columns - 1 };
    const inRun = this.at(from) && this.at(next(from));
    let to = next(from);
    for (let steps = 0; jump && steps < 2 * pageRows && contains(sheet, to.row, to.column); steps++) {
      if (inRun ? !this.at(next(to)) : this.at(to)) break;
      to = next(to);
    }
    return this.within(to);
  }

  within({ row, column }: Position): Position {
    const clamp = (n: number, count: number) => Math.max(Math.min(n, count - 1), 0);
    return { row: clamp(row, this.outline.rows), column: clamp(column, this.outline.columns) };
  }
}
