import { expect, test } from 'vitest';
import { isRerunOver } from './rerun-length.ts';
import { filesWith, modelOf, pageWith } from './test-runs.ts';

const files = filesWith(pageWith('p5.js', 'sketch.js'));

/** After how long a quiet it ends. */
function length(model, first) {
  let quietFor = 0;
  while (!isRerunOver(model, { loaded: true, elapsed: quietFor, quietFor }, first)) quietFor += 100;
  return quietFor;
}

test('a failure ends a rerun soon, and a sketch that runs is watched for longer', () => {
  expect(length(modelOf(files, { reached: 'setup' }))).toBeLessThan(500);
  expect(length(modelOf(files))).toBeGreaterThan(500);
  expect(length(modelOf(files))).toBeLessThan(1500);
});

test('a wait lasts until it is a stall', () => {
  const waiting = [
    { type: 'sketch', id: 2, runtime: 1 },
    { type: 'span', id: 3, kind: 'stage', name: 'setup', sketch: 2 },
  ];
  expect(length(modelOf(files, { reached: 'nothing', events: waiting }))).toBeGreaterThan(3000);
});

test('a rerun outlasts the moment at which the page failed', () => {
  const lateFailure = [
    { type: 'span', id: 3, kind: 'stage', name: 'draw', sketch: 2, t: 2500 },
    { type: 'span-end', span: 3, state: 'rejected', reason: 'Error: late', t: 2500 },
  ];
  expect(length(modelOf(files), modelOf(files, { events: lateFailure }))).toBeGreaterThan(3500);
});
