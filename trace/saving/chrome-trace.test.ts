import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fold } from '../fold.ts';
import { logOf } from '../log/test-logs.ts';
import { writeChromeTrace } from './chrome-trace.ts';

function slicesOf(spans) {
  const events = spans.flatMap(({ start, length, parent }, index) => [
    {
      type: 'span',
      id: index + 2,
      kind: 'load',
      name: `load${index}`,
      parent: parent === undefined ? undefined : parent + 2,
      t: start,
    },
    { type: 'span-end', span: index + 2, state: 'fulfilled', t: start + length },
  ]);
  return JSON.parse(writeChromeTrace(fold([logOf(events)]))).traceEvents.filter(({ ph }) => ph === 'X');
}

test('a child lies under its parent, and loads that overlap get lanes of their own', () => {
  const slices = slicesOf([
    { start: 0, length: 10 },
    { start: 1, length: 5, parent: 0 },
    { start: 2, length: 7.5, parent: 0 },
  ]);
  expect(slices.map(({ tid, ts, dur }) => [tid, ts, dur])).toEqual([
    [1, 0, 10_000],
    [1, 1000, 5000],
    [2, 2000, 7500],
  ]);
});

test('the slices of one lane always nest, as the viewers require', () => {
  const span = fc.record({
    start: fc.nat(30),
    length: fc.nat(15),
    parent: fc.option(fc.nat(8), { nil: undefined }),
  });
  fc.assert(
    fc.property(fc.array(span, { maxLength: 12 }), (spans) => {
      const slices = slicesOf(spans);
      const crosses = (a, b) =>
        a.tid === b.tid && a.ts < b.ts && b.ts < a.ts + a.dur && a.ts + a.dur < b.ts + b.dur;
      expect(slices).toHaveLength(spans.length);
      expect(slices.filter((a) => slices.some((b) => crosses(a, b)))).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
