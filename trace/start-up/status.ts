// One line that says where a start-up stands.
import type { Model, Span } from '../model.ts';
import { REFUSED_START } from '../protocol.ts';
import { formatDuration } from '../words/durations.ts';
import { indexOf, type SpanIndex } from './span-index.ts';
import { nameAndPlace, nameSpan, opening } from './span-words.ts';
import { pendingIn, type StartUp, type Wait } from './start-up.ts';

/** `loadJSON('a.json') (sketch.js:3) and 2 more`, with what a hook is waiting for in its turn. */
export function describeWait(index: SpanIndex, { stage, on: [first, ...more] }: Wait): string {
  if (!first) {
    return `something that is not a load${stage?.name === 'preload' ? '' : ', such as a timer or a click'}`;
  }
  const [inner] = first.kind === 'hook' ? pendingIn(index, first) : [];
  const others = more.length ? ` and ${more.length} more` : '';
  const within = inner && !others ? `, which waits for ${nameAndPlace(index, inner)}` : '';
  return nameAndPlace(index, first) + others + within;
}

export function describeStartUp(model: Model, { state, end, wait, failure, sketch }: StartUp): string {
  const index = indexOf(model);
  if (wait) {
    const waiter = wait.stage && wait.on[0]?.kind !== 'hook' ? wait.stage.name : 'Start-up';
    return `${waiter} is waiting for ${describeWait(index, wait)}.`;
  }
  if (failure?.name === REFUSED_START) return 'p5 has refused to start the sketch.';
  if (failure) return `Start-up has stopped: ${nameSpan(index, failedPart(index, failure))} failed.`;
  if (state === 'removed') return 'The sketch was removed before its first frame.';
  if (state === 'idle') return sketch ? 'The sketch has not started.' : 'No sketch has started.';
  const what = sketch?.firstFrameAt === undefined ? 'the sketch has no draw, and was ready' : 'First frame';
  return opening(`${what} at ${formatDuration(end)}.`);
}

/** The hook or load whose error a stage has passed on, else the stage. */
function failedPart(index: SpanIndex, span: Span): Span {
  const child = index
    .children(span)
    .find(
      ({ kind, state, error }) =>
        state === 'rejected' && (kind === 'hook' || (error && error === span.error)),
    );
  return child && span.kind !== 'load' ? failedPart(index, child) : span;
}
