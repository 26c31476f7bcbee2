// Where each sketch's start-up stands, and what it is waiting for.
import { cached, greatest } from '../collections.ts';
import type { Model, PageDocument, Sketch, Span } from '../model.ts';
import { PAGE_LOAD, WAIT_FOR_A_SKETCH } from '../protocol.ts';
import { holdersOf, outermost } from './counter.ts';
import { indexOf, type SpanIndex } from './span-index.ts';

export interface Wait {
  /** Absent while p5 waits for the page. */
  stage?: Span;
  /** Hooks, loads, requests or scripts. Empty if the stage waits for something that is not recorded. */
  on: Span[];
  /** When start-up last moved on. */
  since: number;
}

export interface StartUp {
  document: string;
  /** Absent for a page on which no sketch has been made. */
  sketch?: Sketch;
  /** `idle`: nothing has started, and nothing is on its way. */
  state: 'done' | 'waiting' | 'failed' | 'removed' | 'idle';
  /** When it was done or had failed, else the latest time. */
  end: number;
  wait?: Wait;
  /** What has stopped it for good. */
  failure?: Span;
}

const isPending = ({ state }: Span): boolean => state === 'pending';

/** Nothing can be waiting for a promise that nobody has, unless it waits for the callback. */
export function canBeWaitedFor({ promise, callbacks, element }: Span): boolean {
  return (promise !== 'dropped' && !element) || Boolean(callbacks);
}

export function holdsUpThePage({ kind, name }: Span): boolean {
  return kind === 'script' || (kind === 'request' && name === PAGE_LOAD);
}

/** The stages that p5 itself goes through, up to the first frame. */
export function stagesOfStartUp(index: SpanIndex, sketch: Sketch): Span[] {
  return index
    .ofSketch(sketch)
    .filter(
      ({ kind, name, parent, start }) =>
        kind === 'stage' && !parent && name !== 'remove' && start <= (sketch.firstFrameAt ?? Infinity),
    );
}

/** One for each sketch, and for each recorded document that has none. */
export const startUpsOf = cached((model: Model): StartUp[] => {
  const index = indexOf(model);
  return model.documents
    .filter(({ partial }) => !partial)
    .flatMap(({ id: document }) => {
      const sketches = model.sketches.filter((sketch) => sketch.document === document);
      if (!sketches.length) return [{ document, ...beforeAnyStage(index, document, model.now) }];
      return sketches.map((sketch) => ({ document, sketch, ...progressOf(index, sketch, model.now) }));
    });
});

/** p5 is there, the page has loaded, and p5 has had its time to start a sketch. */
export function hasNoSketch({ runtimes, sketches, now }: Model, { id, loadedAt }: PageDocument): boolean {
  const isIn = ({ document }: { document: string }): boolean => document === id;
  const hasWaited = loadedAt !== undefined && now - loadedAt >= WAIT_FOR_A_SKETCH;
  return hasWaited && runtimes.some(isIn) && !sketches.some(isIn);
}

type Progress = Omit<StartUp, 'document' | 'sketch'>;

function progressOf(index: SpanIndex, sketch: Sketch, now: number): Progress {
  if (sketch.firstFrameAt !== undefined) return { state: 'done', end: sketch.firstFrameAt };
  const stages = stagesOfStartUp(index, sketch);
  const failure = stages.find(({ state, promise }) => state === 'rejected' && promise !== 'outrun');
  if (failure) return { state: 'failed', end: failure.end ?? now, failure };
  if (sketch.removedAt !== undefined) return { state: 'removed', end: sketch.removedAt };

  const stage = stages.findLast((span) => isPending(span) && span.promise !== 'outrun');
  if (stage) return waitingIn(index, sketch, stage, now);
  // A sketch without draw is done when setup is.
  if (stages.some(({ name }) => /^(post|after)?setup$/i.test(name))) {
    return { state: 'done', end: Math.max(...stages.map(({ start, end }) => end ?? start)) };
  }
  return beforeAnyStage(index, sketch.document, now);
}

function beforeAnyStage(index: SpanIndex, document: string, now: number): Progress {
  const spans = index.ofPage(document).filter(holdsUpThePage);
  const pending = spans.filter(isPending);
  if (!pending.length) return { state: 'idle', end: greatest(spans, ({ end }) => end ?? 0)?.end ?? now };
  // A script that is still on its way is the reason why the page has not loaded.
  const scripts = pending.filter(({ kind }) => kind === 'script');
  const on = scripts.length ? scripts : pending;
  return { state: 'waiting', end: now, wait: { on, since: on[0]?.start ?? now } };
}

function waitingIn(index: SpanIndex, sketch: Sketch, stage: Span, now: number): Progress {
  const inside = index.descendants(stage);
  const isCounted = stage.name === 'preload' && sketch.counter.length > 0;
  const holders = isCounted ? outermost(index, holdersOf(index, sketch.counter)) : [];
  const failure = holders.find(({ state }) => state === 'rejected');
  if (failure) return { state: 'failed', end: failure.end ?? now, failure };

  const on = isCounted ? holders : pendingIn(index, stage);
  const loading = on.length > 0 && inside.some((span) => isPending(span) && span.kind !== 'hook');
  const movedAt = ({ start, end }: Span): number => (loading ? start : (end ?? start));
  const since = movedAt(greatest([stage, ...inside], movedAt) ?? stage);
  return { state: 'waiting', end: now, wait: { stage, on, since } };
}

/** The outermost of the unfinished things that a stage, hook or load may be waiting for. */
export function pendingIn(index: SpanIndex, span: Span): Span[] {
  const pending = outermost(index, index.descendants(span).filter(isPending)).filter(canBeWaitedFor);
  const hooks = pending.filter(({ kind }) => kind === 'hook');
  if (hooks.length) return hooks;
  const awaited = pending.filter(({ promise }) => promise !== 'dropped');
  return awaited.length ? awaited : pending;
}
