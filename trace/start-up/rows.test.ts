import { expect, test } from 'vitest';
import { nameGroup, rowsOf, summaryOf } from './rows.ts';
import { image, images, step, withSetup } from './test-start-ups.ts';

const spansOf = (...loads) => withSetup([], [0, 1000], ...loads).model.spans;
const outline = (spans, choices) =>
  rowsOf(spans, choices).map(
    ({ span, group, depth }) => '. '.repeat(depth) + (group ? nameGroup(group) : (span.detail ?? span.name)),
  );
const together = () => [0, 100];

test('a long run of like loads is one row that opens, and a short one is not', () => {
  const spans = spansOf(...images(300, together));
  expect(outline(spans)).toEqual(['setup', '. 300 × loadImage']);
  const opened = outline(spans, { chosen: new Map([[rowsOf(spans)[1].id, true]]) });
  expect([opened.length, opened.at(-1)]).toEqual([302, '. . 299.png']);
  expect(outline(spansOf(...images(7, together)))).toHaveLength(8);
});

test('a loop that takes turns between two loaders makes two groups', () => {
  const loads = images(10, together).flatMap((load) => [load, step('load', 'loadSound', [0, 100])]);
  expect(outline(spansOf(...loads))).toEqual(['setup', '. 10 × loadImage', '. 10 × loadSound']);
});

test('a closed group shows what failed, what is pending and what is pointed at', () => {
  const spans = spansOf(
    ...images(20, together),
    image('missing.png', [0, 50], { state: 'rejected' }),
    image('stuck.png', [0]),
  );
  expect(outline(spans, { exposed: new Set([spans[4].id]) }).slice(2)).toEqual([
    '. . 3.png',
    '. . missing.png',
    '. . stuck.png',
  ]);
  expect(summaryOf(spans.slice(1))).toEqual({
    start: 0,
    end: null,
    state: 'rejected',
    note: '1 failed, 1 pending',
  });
});

test('a group says when its loads went one by one', () => {
  const noteOf = (timesOf) => summaryOf(spansOf(...images(10, timesOf)).slice(1)).note;
  expect([noteOf((n) => [10 * n, 10 * n + 10]), noteOf(together)]).toEqual(['one by one', '']);
});
