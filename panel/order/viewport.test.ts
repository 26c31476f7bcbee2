import { expect, test } from 'vitest';
import { fitViewport } from './viewport.ts';

const VIEW = { width: 400, height: 200 };
const FOCUS = { x: 0, y: 2000, width: 100, height: 40 };

test('a graph that is too large opens at its first addon, wherever that is', () => {
  expect(fitViewport({ x: 0, y: 0, width: 9000, height: 4000 }, VIEW, 0.5, FOCUS)).toEqual({
    zoom: 0.5,
    x: 10,
    y: -910,
  });
});

test('one that fits is centred', () => {
  expect(fitViewport({ x: 0, y: 1980, width: 380, height: 100 }, VIEW, 0.5, FOCUS)).toEqual({
    zoom: 1,
    x: 10,
    y: -1930,
  });
});
