import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diagnose } from '../findings/diagnose.ts';
import { fold } from '../fold.ts';
import { logOf } from '../log/test-logs.ts';
import { criticalPath } from './critical-path.ts';
import { captionOf, modelAt, momentsOf } from './replay.ts';
import { startUpsOf } from './start-up.ts';
import { describeStartUp } from './status.ts';

const SKETCH = { type: 'sketch', id: 2, runtime: 1, t: 0 };

const span = (id, kind, name, [start, end], fields = {}) => [
  { type: 'span', id, kind, name, sketch: kind === 'script' ? undefined : 2, t: start, ...fields },
  ...(end === undefined ? [] : [{ type: 'span-end', span: id, state: 'fulfilled', t: end }]),
];
const modelOf = (events, now = 2000) => fold([{ ...logOf([SKETCH, ...events]), now }]);
const firstFrame = (t) => ({ type: 'first-frame', sketch: 2, t });

const TYPICAL = modelOf([
  span(10, 'script', '', [0, 100], { detail: 'p5.js' }),
  span(11, 'script', '', [0, 120], { detail: 'sketch.js' }),
  span(12, 'stage', 'presetup', [130, 200]),
  span(13, 'hook', 'presetup', [130, 200], { parent: 12 }),
  span(14, 'stage', 'setup', [200, 700]),
  span(15, 'load', 'loadImage', [210, 600], { parent: 14, detail: 'slow.png' }),
  span(16, 'load', 'loadJSON', [210, 300], { parent: 14, detail: 'quick.json' }),
  span(17, 'load', 'loadFont', [210, 650], { parent: 14, detail: 'forgotten.otf' }),
  { type: 'span-promise', span: 17, fate: 'dropped' },
  span(18, 'stage', 'draw', [700, 720]),
  firstFrame(720),
]);

test('the critical path takes the load that was waited for, and splits the time', () => {
  const { spans, shares } = criticalPath(TYPICAL, startUpsOf(TYPICAL)[0]);
  expect([...spans].sort()).toEqual([10, 11, 12, 13, 14, 15, 18].map((id) => `d:${id}`));
  expect(shares).toEqual({ scripts: 120, hooks: 70, loads: 390, setup: 130, other: 10, inspector: 0 });
});

test('whatever the spans, the shares are never negative and add up to the start-up', () => {
  const time = fc.integer({ min: 0, max: 50 });
  const kind = fc.constantFrom('script', 'stage', 'hook', 'load', 'request');
  const spans = fc.array(fc.tuple(kind, time, fc.option(time, { nil: undefined }), fc.nat(12)), {
    maxLength: 12,
  });
  fc.assert(
    fc.property(spans, fc.boolean(), (list, drew) => {
      const events = list.map(([kind, start, length, parent], index) =>
        span(10 + index, kind, 'setup', [start, length === undefined ? undefined : start + length], {
          parent: 10 + parent,
        }),
      );
      const model = modelOf([...events, ...(drew ? [firstFrame(60)] : [])], 100);
      const [startUp] = startUpsOf(model);
      const shares = Object.values(criticalPath(model, startUp).shares);
      expect(Math.min(...shares)).toBeGreaterThanOrEqual(0);
      expect(shares.reduce((sum, share) => sum + share)).toBe(startUp.end);
    }),
  );
});

test('a replay shows what had happened, and what start-up was waiting for', () => {
  const moments = momentsOf(TYPICAL.spans, TYPICAL.sketches);
  const position = moments.findIndex(({ event, span }) => event === 'end' && span.name === 'loadJSON');
  const then = modelAt(TYPICAL, moments, position);
  expect(captionOf(then, moments[position])).toBe("loadJSON('quick.json') is done after 90 ms.");
  expect(describeStartUp(then, startUpsOf(then)[0])).toBe("setup is waiting for loadImage('slow.png').");
  expect(modelAt(TYPICAL, moments, moments.length - 1).spans).toEqual(TYPICAL.spans);
});

test('moments that a coarse clock cannot tell apart follow the nesting', () => {
  const model = modelOf([
    span(10, 'stage', 'setup', [5, 5]),
    span(11, 'load', 'loadJSON', [5, 5], { parent: 10 }),
    span(12, 'stage', 'draw', [5, 5]),
  ]);
  const moments = momentsOf(model.spans, model.sketches);
  const states = moments.map((_, position) =>
    modelAt(model, moments, position)
      .spans.map(({ state }) => state[0])
      .join(''),
  );
  expect(states).toEqual(['p', 'pp', 'pf', 'ff', 'ffp', 'fff']);
});

test.each([
  [3199, [], []],
  [3200, [], ['stalled']],
  [3200, span(12, 'load', 'loadImage', [1000, 1100], { parent: 10 }), []],
])('at %d ms, a stall needs three seconds in which nothing else has started', (now, more, codes) => {
  const model = modelOf(
    [span(10, 'stage', 'setup', [100]), span(11, 'load', 'loadJSON', [200], { parent: 10 }), more],
    now,
  );
  expect(diagnose(model).map(({ code }) => code)).toEqual(codes);
});
