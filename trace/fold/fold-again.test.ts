import { expect, test } from 'vitest';
import { fold } from '../fold.ts';
import { appendBatch } from '../log/document-log.ts';
import { batchOf, declaring, logOf } from '../log/test-logs.ts';
import { foldAgain } from './fold-again.ts';

const cost = { stage: 'predraw', hook: 500, calls: 2, total: 4, max: 3, histogram: [[2, 2]], recent: [2] };
const events = [
  declaring(5, 'a', { hooks: ['predraw'] }),
  { type: 'sketch', id: 2, runtime: 1 },
  { type: 'span', id: 3, kind: 'stage', name: 'setup', sketch: 2 },
  { type: 'frames', sketch: 2, frames: 1, costs: [{ ...cost, calls: 1 }] },
];
const logs = [logOf(events, { id: 'late', timeOrigin: 500 }), logOf(events)];
const before = { logs, model: fold(logs) };
const withEvent = (event) => {
  const [log, other] = logs;
  return [{ ...appendBatch(log, batchOf([{ ...event, seq: 99, t: 9 }], log.last)).log, now: 70 }, other];
};

test('new frame totals give the same model as a whole fold, with the very same spans', () => {
  const next = withEvent({ type: 'frames', sketch: 2, frames: 2, costs: [cost] });
  const model = foldAgain(before, next);
  expect(model).toEqual(fold(next));
  expect(model.sketches.map(({ frames }) => frames)).toEqual([1, 2]);
  expect(model.spans).toBe(before.model.spans);
});

test('any other change is folded whole', () => {
  for (const next of [
    withEvent({ type: 'span-end', span: 3, state: 'fulfilled' }),
    withEvent({ type: 'frames', sketch: 2, frames: 2, costs: [] }),
    logs.slice(1),
  ]) {
    expect(foldAgain(before, next)).toEqual(fold(next));
    expect(fold(next)).not.toEqual(before.model);
  }
});
