import { expect, test } from 'vitest';
import { align, drag } from './geometry';

const page = { width: 210, height: 297 };
const box = (x: number, y: number, width = 40, height = 8) => ({ x, y, width, height });

test('a drag snaps to a near edge, or else to half millimetres, and not at all without neighbours', () => {
  expect(drag(box(10, 10), 'nesw', 20.6, 30.3, page, [box(31.2, 200)])).toEqual({
    rect: box(31.2, 40.5),
    guides: { x: 31.2, y: undefined },
  });
  expect(drag(box(10, 10), 'nesw', 20.6, 30.3, page).rect).toEqual(box(30.6, 40.3));
});

test('a box stays on the page, and a handle cannot turn it inside out', () => {
  expect(drag(box(10, 10), 'nesw', 500, -500, page).rect).toEqual(box(170, 0));
  expect(drag(box(10, 10), 'nw', 500, -3, page).rect).toEqual(box(48, 7, 2, 11));
  expect(drag(box(10, 10), 'e', 5, 99, page).rect).toEqual(box(10, 10, 45));
});

test('boxes line up with the first, and one alone with the page', () => {
  const boxes = [box(50, 10), box(20, 50, 10), box(70, 15)];
  align(boxes, 'right', page);
  align(boxes, 'spread', page);
  expect(boxes).toEqual([box(50, 10), box(80, 50, 10), box(50, 30)]);
  const alone = [box(0, 10)];
  align(alone, 'centre', page);
  expect(alone).toEqual([box(85, 10)]);
});
