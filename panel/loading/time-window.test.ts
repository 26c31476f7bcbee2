import { expect, test } from 'vitest';
import { panWindow, startUpSpans, windowAround, zoomWindow } from './time-window.ts';

test('a pending span stretches the window to now', () => {
  expect(windowAround([{ start: 100, end: null }], [], 600)).toEqual({ start: 100, end: 620 });
});

test('start-up lasts until the last sketch has drawn', () => {
  const spans = [{ start: 10 }, { start: 90_000 }];
  expect(startUpSpans(spans, [{ firstFrameAt: 500 }])).toEqual([{ start: 10 }]);
  expect(startUpSpans(spans, [{ firstFrameAt: 500 }, {}])).toEqual(spans);
});

test('zooming keeps the anchor in place, and nothing moves before zero', () => {
  expect(zoomWindow({ start: 0, end: 400 }, 2, 0.75)).toEqual({ start: 150, end: 350 });
  expect(zoomWindow({ start: 0, end: 400 }, 0.5)).toEqual({ start: 0, end: 800 });
  expect(panWindow({ start: 50, end: 150 }, -1)).toEqual({ start: 0, end: 100 });
});
