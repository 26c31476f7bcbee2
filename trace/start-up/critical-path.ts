// The chain of things that the first frame had to wait for, found by walking back from it.
import type { Model, Sketch, Span } from '../model.ts';
import { countedLoads, outermost } from './counter.ts';
import { indexOf, type SpanIndex } from './span-index.ts';
import { canBeWaitedFor, holdsUpThePage, stagesOfStartUp, type StartUp } from './start-up.ts';

export const SHARES = ['scripts', 'hooks', 'loads', 'setup', 'other'] as const;
export type Share = (typeof SHARES)[number];

export const SHARE_WORDS: Record<Share, string> = {
  scripts: 'scripts',
  hooks: 'hooks',
  loads: 'loads',
  setup: "setup's own work",
  other: 'p5 and the browser',
};

export interface CriticalPath {
  spans: Set<string>;
  /** They add up to the time from the document's start to the end of start-up. */
  shares: Record<Share, number>;
}

export function criticalPath(model: Model, { document, sketch, end }: StartUp): CriticalPath {
  const index = indexOf(model);
  const path: CriticalPath = {
    spans: new Set(),
    shares: { scripts: 0, hooks: 0, loads: 0, setup: 0, other: 0 },
  };

  /** Gives the time between `from` and `to` to the steps that fill it, latest first, and the gaps to `own`. */
  const walk = (steps: Step[], from: number, to: number, own: Share, depth: number): void => {
    let cursor = to;
    for (const step of steps.sort((a, b) => b.end - a.end || b.start - a.start)) {
      // What was still under way when the later step began did not hold that step up.
      if (step.end > cursor || step.end < from || step.start >= to) continue;
      const start = Math.max(step.start, from);
      path.shares[own] += cursor - step.end;
      path.spans.add(step.span.id);
      const inner = depth < MAX_DEPTH ? stepsIn(index, sketch, step) : [];
      walk(inner, start, step.end, shareOf(index, step.span), depth + 1);
      cursor = start;
    }
    path.shares[own] += cursor - from;
  };

  const from = Math.min(model.documents.find(({ id }) => id === document)?.start ?? 0, end);
  const stages = sketch ? stagesOfStartUp(index, sketch) : [];
  // A 1.x sketch runs its init hooks as it is made, which may be long before the page lets it start.
  const started = stages.find(({ name }) => name !== 'init')?.start ?? end;
  const page = index.ofPage(document).filter((span) => holdsUpThePage(span) && span.start < started);
  const own = stages.filter(
    ({ start, name }) => name !== 'init' || !page.some((span) => (span.end ?? end) > start),
  );
  walk([...inTurn(page, started), ...stageSteps(own, end)], from, end, 'other', 0);
  return path;
}

const MAX_DEPTH = 20;

interface Step {
  span: Span;
  start: number;
  end: number;
}

/** Scripts download together and run in turn, so each is charged from the end of the one before it. */
function inTurn(spans: Span[], limit: number): Step[] {
  let previous = 0;
  return spans
    .map((span) => ({ span, start: span.start, end: Math.min(span.end ?? limit, limit) }))
    .sort((a, b) => a.end - b.end)
    .flatMap((step) => {
      const start = Math.max(step.start, previous);
      previous = step.end;
      return start < step.end ? [{ ...step, start }] : [];
    });
}

/** A stage is over when the next begins, even if 1.x has left its promise behind. */
function stageSteps(stages: Span[], limit: number): Step[] {
  return stages.map((span, position) => ({
    span,
    start: span.start,
    end: Math.min(span.end ?? limit, stages[position + 1]?.start ?? limit, limit),
  }));
}

function stepsIn(index: SpanIndex, sketch: Sketch | undefined, { span, end }: Step): Step[] {
  const waitsByCounter = index.apiOf(sketch) === 1 && span.kind !== 'load';
  const inside =
    waitsByCounter && sketch && span.kind === 'stage' && span.name === 'preload'
      ? outermost(index, countedLoads(index, sketch))
      : awaitedIn(index, span).filter(({ kind }) => !waitsByCounter || kind === 'hook');
  // What is pending counts only while its parent is too.
  return inside.flatMap((child) =>
    child.end === null && span.end !== null
      ? []
      : [{ span: child, start: child.start, end: child.end ?? end }],
  );
}

/** A span's children, and what they have started and left running, as a preload does that an addon calls. */
function awaitedIn(index: SpanIndex, span: Span): Span[] {
  return index
    .children(span)
    .flatMap((child) => [
      child,
      ...index.children(child).filter(({ end }) => child.end !== null && (end ?? Infinity) > child.end),
    ])
    .filter(canBeWaitedFor);
}

function shareOf(index: SpanIndex, span: Span): Share {
  if (span.kind === 'script') return 'scripts';
  if (span.kind === 'hook') return index.isCore(span) ? 'other' : 'hooks';
  if (span.kind !== 'stage') return 'loads';
  return ['preload', 'setup', 'draw'].includes(span.name) ? 'setup' : 'other';
}
