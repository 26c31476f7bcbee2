import { expect, test } from 'vitest';
import { fitViewport, reveal } from './viewport.ts';

const VIEW = { width: 400, height: 200 };
const FOCUS = { x: 0, y: 2000, width: 100, height: 40 };

test('a graph that is too large opens at its first addon, wherever that is', () => {
  expect(fitViewport({ x: 0, y: 0, width: 9000, height: 4000 }, VIEW, 0.5, FOCUS)).toEqual({
    zoom: 0.5,
    x: 6,
    y: -910,
  });
});

test('one that fits is centred', () => {
  expect(fitViewport({ x: 0, y: 1980, width: 388, height: 100 }, VIEW, 0.5, FOCUS)).toEqual({
    zoom: 1,
    x: 6,
    y: -1930,
  });
});

test('evidence is panned into view: all of it if there is room, else its first box', () => {
  const start = { zoom: 1, x: 0, y: 0 };
  const at = (x) => ({ x, y: 20, width: 100, height: 40 });
  expect(reveal(start, VIEW, [])).toEqual(start);
  expect(reveal(start, VIEW, [at(0), at(300)])).toEqual(start);
  expect(reveal(start, VIEW, [at(1000), at(1200)])).toEqual({ ...start, x: -950 });
  expect(reveal(start, VIEW, [at(1000), at(5000)])).toEqual({ ...start, x: -850 });
});
