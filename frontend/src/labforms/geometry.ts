import type { LabformRect as Rect } from '../api/types';

/** The sides that a handle moves. Dragging a whole box moves all four. */
export type Grip = 'nw' | 'n' | 'ne' | 'e' | 'se' | 's' | 'sw' | 'w' | 'nesw';
export type Alignment = 'left' | 'centre' | 'right' | 'top' | 'bottom' | 'width' | 'spread';
type Size = Pick<Rect, 'width' | 'height'>;

/** In millimetres: what a drag is rounded to, how near an edge draws it, and the least side of a box. */
const [grid, reach, least] = [0.5, 1, 2];

export const tenths = (mm: number): number => Math.round(mm * 10) / 10;
const clamp = (n: number, low: number, high: number) => Math.max(low, Math.min(n, high));

export function bounds(rects: Rect[]): Rect {
  const [x, y] = [Math.min(...rects.map((r) => r.x)), Math.min(...rects.map((r) => r.y))];
  const [right, bottom] = [Math.max(...rects.map((r) => r.x + r.width)), Math.max(...rects.map((r) => r.y + r.height))];
  return { x, y, width: right - x, height: bottom - y };
}

export function onPage(r: Rect, page: Size): Rect {
  const [width, height] = [clamp(r.width, least, page.width), clamp(r.height, least, page.height)];
  const [x, y] = [clamp(r.x, 0, page.width - width), clamp(r.y, 0, page.height - height)];
  return { x: tenths(x), y: tenths(y), width: tenths(width), height: tenths(height) };
}

/** Drags one axis of a rectangle: its start, its end or both. It stops at a line that is near, or else on the grid. */
function dragAxis(start: number, length: number, moves: boolean[], by: number, limit: number, lines?: number[]) {
  const [movesStart, movesEnd] = moves;
  const end = start + length;
  const edges =
    movesStart && movesEnd ? [start, start + length / 2, end] : movesStart ? [start] : movesEnd ? [end] : [];
  let guide: number | undefined;
  if (lines && edges[0] !== undefined) {
    const pulls = edges.flatMap((edge) => lines.map((line) => ({ line, gap: line - edge - by })));
    const nearest = pulls
      .filter(({ gap }) => Math.abs(gap) < reach)
      .sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap))[0];
    guide = nearest?.line;
    by = nearest ? by + nearest.gap : Math.round((edges[0] + by) / grid) * grid - edges[0];
  }
  by = clamp(by, movesStart ? -start : least - length, movesEnd ? limit - end : length - least);
  const [from, to] = [movesStart ? start + by : start, movesEnd ? end + by : end];
  return { from: tenths(from), length: tenths(to - from), guide };
}

/** Returns a rectangle after a drag, and the lines that it has snapped to. Without `others` it does not snap. */
export function drag(r: Rect, grip: Grip, dx: number, dy: number, page: Size, others?: Rect[]) {
  const near = others && [...others, { x: 0, y: 0, ...page }];
  const uprights = near?.flatMap(({ x, width }) => [x, x + width / 2, x + width]);
  const levels = near?.flatMap(({ y, height }) => [y, y + height / 2, y + height]);
  const across = dragAxis(r.x, r.width, [grip.includes('w'), grip.includes('e')], dx, page.width, uprights);
  const down = dragAxis(r.y, r.height, [grip.includes('n'), grip.includes('s')], dy, page.height, levels);
  return {
    rect: { x: across.from, y: down.from, width: across.length, height: down.length },
    guides: { x: across.guide, y: down.guide },
  };
}

/** Lines rectangles up with the first of them. One that is alone is lined up with the page. */
export function align(rects: Rect[], how: Alignment, page: Size): void {
  const model = { x: 0, y: 0, ...(rects.length > 1 ? rects[0] : page) } as Rect;
  const downward = [...rects].sort((a, b) => a.y - b.y);
  const [top = 0, lowest = 0] = [downward[0]?.y, downward.at(-1)?.y];
  downward.forEach((r, i) => {
    const change: Partial<Rect> = {
      left: { x: model.x },
      centre: { x: model.x + (model.width - r.width) / 2 },
      right: { x: model.x + model.width - r.width },
      top: { y: model.y },
      bottom: { y: model.y + model.height - r.height },
      width: { width: model.width },
      spread: { y: top + ((lowest - top) * i) / Math.max(rects.length - 1, 1) },
    }[how];
    Object.assign(r, onPage({ ...r, ...change }, page));
  });
}
