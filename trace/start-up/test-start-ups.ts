// Builds start-ups with exact times for tests.
import { fold } from '../fold.ts';
import { logOf } from '../log/test-logs.ts';
import { criticalPath } from './critical-path.ts';
import { startUpsOf } from './start-up.ts';

let lastId = 100;

/** It is downloaded from `asked` until `arrived`, and runs from `began` until `ended`. */
export function script(name, [asked, arrived, began, ended], { runs, ...end } = {}) {
  const [id, url] = [++lastId, `http://site/${name}`];
  const times = { firstByte: asked + 1, arrived, notBefore: began, t: ended };
  return [
    { type: 'span', id, kind: 'script', name: '', detail: url, source: { url }, runs, t: asked },
    { type: 'span-end', span: id, state: 'fulfilled', size: 1000, ...times, ...end },
  ];
}

/** A stage, hook or load, with what it has started. */
export function step(kind, name, [start, end], { inside = [], state = 'fulfilled', ...fields } = {}) {
  const id = ++lastId;
  return [
    { type: 'span', id, kind, name, sketch: 2, t: start, ...fields },
    ...inside.flatMap(([first, ...rest]) => [{ ...first, parent: id }, ...rest]),
    ...(end === undefined ? [] : [{ type: 'span-end', span: id, state, t: end }]),
  ];
}

export const image = (detail, times, fields) => step('load', 'loadImage', times, { detail, ...fields });

export const images = (count, timesOf) =>
  Array.from({ length: count }, (_, n) => image(`${n}.png`, timesOf(n)));

export const ownWork = (...stretches) => ({ type: 'own-work', stretches });

export function startUpOf(events, firstFrame) {
  const all = [
    { type: 'sketch', id: 2, runtime: 1, t: 0 },
    ...events,
    { type: 'first-frame', sketch: 2, t: firstFrame },
  ];
  const model = fold([{ ...logOf(all), now: firstFrame }]);
  const [startUp] = startUpsOf(model);
  const named = (name) => model.spans.find((span) => span.name === name || span.detail === name);
  return { model, startUp, path: criticalPath(model, startUp), named };
}

/** The scripts, then a setup that waits for the loads. */
export const withSetup = (scripts, [start, end], ...inside) =>
  startUpOf([...scripts, step('stage', 'setup', [start, end], { inside })], end);
