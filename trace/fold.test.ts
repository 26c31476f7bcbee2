import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagnose } from './findings/diagnose.ts';
import { fold } from './fold.ts';
import { addon, logOf } from './log/test-logs.ts';
import { spanTree } from './start-up/span-tree.ts';
import { readTrace } from './trace-file.ts';
import { formatDuration } from './words/durations.ts';

const span = (id, fields) => ({ type: 'span', id, kind: 'load', name: `span ${id}`, ...fields });

test('the times of several documents share one axis', () => {
  const model = fold([
    logOf([span(2, { t: 5 })], { id: 'frame', timeOrigin: 1300 }),
    logOf([span(2, { t: 5 })], { timeOrigin: 1000 }),
  ]);
  expect(model.spans.map(({ id, start }) => [id, start])).toEqual([
    ['d:2', 5],
    ['frame:2', 305],
  ]);
});

test('mean, 95th percentile and maximum come from the totals', () => {
  const cost = {
    stage: 'draw',
    calls: 100,
    total: 250,
    max: 40.2,
    histogram: [
      [40, 1],
      [2, 94],
      [5, 5],
    ],
    recent: [],
  };
  const [sketch] = fold([
    logOf([
      { type: 'sketch', id: 2, runtime: 1 },
      { type: 'frames', sketch: 2, frames: 100, costs: [cost] },
    ]),
  ]).sketches;
  expect(sketch.costs).toMatchObject([{ mean: 2.5, p95: 5, max: 40.2 }]);
});

test('spans that claim each other as parents still form a tree', () => {
  const { spans } = fold([logOf([span(2, { parent: 3 }), span(3, { parent: 2 }), span(4, { parent: 4 })])]);
  expect(spanTree(spans).map(({ span, depth }) => [span.name, depth])).toEqual([
    ['span 2', 0],
    ['span 3', 1],
    ['span 4', 0],
  ]);
});

test('any selection of real events, in any order, folds without a span being lost from the tree', () => {
  const [log] = readTrace(readFileSync(new URL('fixtures/format-1.json', import.meta.url))).logs;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...log.events), { maxLength: 120, size: 'max' }), (events) => {
      const model = fold([{ ...log, events }]);
      diagnose(model);
      expect(spanTree(model.spans)).toHaveLength(model.spans.length);
    }),
    { seed: 1 },
  );
});

test.each([
  [0, 1, '0 ms'],
  [0.449, 1, '0.4 ms'],
  [0.449, 2, '0.45 ms'],
  [123.4, 1, '123 ms'],
  [999.7, 1, '1.00 s'],
  [61_250, 1, '61.3 s'],
])('%d ms with %d decimals reads %s', (milliseconds, decimals, text) => {
  expect(formatDuration(milliseconds, decimals)).toBe(text);
});

test('past the cap the first addons are kept, and the rest are counted', () => {
  const { addons, faults } = fold([
    logOf(Array.from({ length: 2003 }, (_, index) => addon(index + 2, { functionName: `a${index}` }))),
  ]);
  expect([addons.length, addons[0].name]).toEqual([2000, 'a0']);
  expect(faults.map(({ message }) => message)).toEqual([
    expect.stringContaining('3 later ones were dropped'),
  ]);
});
