// The chain of things that the first frame had to wait for, found by walking back from it.
import type { Model, Sketch, Span } from '../model.ts';
import { countedLoads, outermost } from './counter.ts';
import { ownWorkIn } from './own-work.ts';
import { pagePath } from './page-path.ts';
import { phasesOf } from './script-phases.ts';
import { indexOf, type SpanIndex } from './span-index.ts';
import { canBeWaitedFor, holdsUpThePage, stagesOfStartUp, type StartUp } from './start-up.ts';

export const SHARES = ['scripts', 'hooks', 'loads', 'setup', 'other', 'inspector'] as const;
export type Share = (typeof SHARES)[number];

export const SHARE_WORDS: Record<Share, string> = {
  scripts: 'scripts',
  hooks: 'hooks',
  loads: 'loads',
  setup: "setup's own work",
  other: 'p5 and the browser',
  inspector: 'the inspector',
};

/** Every script takes its turn. One is marked only if that cost this many milliseconds, and this part of start-up. */
const NOTICEABLE = { time: 5, part: 0.02 };

export interface Held {
  start: number;
  end: number;
  /** From then until its run, the script had its turn, and the browser was getting it ready. */
  compiledFrom?: number;
}

interface Cost {
  span: Span;
  time: number;
  /** The path of the style sheet that the script spent this time waiting for. */
  styleSheet?: string;
}

export interface CriticalPath {
  spans: Set<string>;
  /** For each script in `spans`, the period in which it held start-up back. */
  held: Map<string, Held>;
  /** The time of every share but `other` and `inspector`, in pieces, each with the innermost span that took it. */
  costs: Cost[];
  /** They add up to the time from the document's start to the end of start-up. */
  shares: Record<Share, number>;
  /** How much of the scripts' share went to waiting for their files. */
  downloads: number;
  /** And how much to the browser's getting them ready. */
  compiling: number;
  /** For each script of start-up: its compiling and its run, and as much of its download as start-up waited for. */
  scriptTimes: Map<string, number>;
  /** When the document began. */
  from: number;
  /** From then on, the page's files no longer held start-up back. */
  pageReady?: number;
}

/** The scripts and images that p5 waited for, the moment at which it could go on, and its stages from then. */
export function courseOf(
  model: Model,
  { document, sketch, end }: StartUp,
): { page: Span[]; started: number; stages: Span[] } {
  const index = indexOf(model);
  const all = sketch ? stagesOfStartUp(index, sketch) : [];
  // A 1.x sketch runs its init hooks as it is made, which may be long before the page lets it start.
  const started = Math.min(all.find(({ name }) => name !== 'init')?.start ?? end, end);
  const page = index.ofPage(document).filter((span) => holdsUpThePage(span) && span.start < started);
  const stages = all.filter(
    ({ start, name }) => name !== 'init' || !page.some((span) => (span.end ?? end) > start),
  );
  return { page, started, stages };
}

export function criticalPath(model: Model, startUp: StartUp): CriticalPath {
  const { sketch, end } = startUp;
  const index = indexOf(model);
  const document = model.documents.find(({ id }) => id === startUp.document);
  const from = Math.min(document?.start ?? 0, end);
  const path: CriticalPath = {
    from,
    spans: new Set(),
    held: new Map(),
    costs: [],
    shares: { scripts: 0, hooks: 0, loads: 0, setup: 0, other: 0, inspector: 0 },
    downloads: 0,
    compiling: 0,
    scriptTimes: new Map(),
  };

  /** Our work holds up the page's code, but no download. Returns what was the page's. */
  const book = (share: Share, from: number, to: number, downloading: boolean = share === 'loads'): number => {
    const ours = downloading ? 0 : ownWorkIn(document?.ownWork, from, to);
    path.shares.inspector += ours;
    path.shares[share] += to - from - ours;
    return to - from - ours;
  };

  /** Gives the time between `from` and `to` to the steps that fill it, latest first, and the gaps to `owner`. */
  const walk = (steps: Step[], from: number, to: number, owner: Span | undefined, depth: number): void => {
    const own = owner ? shareOf(index, owner) : 'other';
    let [cursor, time] = [to, 0];
    for (const step of steps.sort((a, b) => b.end - a.end || b.start - a.start)) {
      // What was still under way when the later step began did not hold that step up.
      if (step.end > cursor || step.end < from || step.start >= to) continue;
      const start = Math.min(Math.max(step.start, from), step.end);
      time += book(own, step.end, cursor);
      path.spans.add(step.span.id);
      const inner = depth < MAX_DEPTH ? stepsIn(index, sketch, step) : [];
      walk(inner, start, step.end, step.span, depth + 1);
      cursor = start;
    }
    time += book(own, from, cursor);
    if (owner && own !== 'other') path.costs.push({ span: owner, time });
  };

  const { page, started, stages } = courseOf(model, startUp);
  const pieces = pagePath(page, from, started);
  let cursor = pieces[0]?.end ?? from;
  walk(stageSteps(stages, end), cursor, end, undefined, 0);

  path.pageReady = pieces[0]?.end;
  for (const script of page) {
    const phases = script.runs === 'imported' ? undefined : phasesOf(script);
    if (phases) path.scriptTimes.set(script.id, phases.run);
  }

  const costs = new Map<Span, Held & { time: number }>();
  for (const { span, part, start, end: until } of pieces) {
    book('other', until, cursor);
    cursor = start;
    const isScript = span.kind === 'script' && part !== 'style sheet';
    const downloading = part === 'download' || span.end === null;
    const time = isScript ? book('scripts', start, until, downloading) : book('loads', start, until);
    if (isScript && downloading) path.downloads += time;
    if (part === 'compile') path.compiling += time;
    const run = path.scriptTimes.get(span.id);
    if (isScript && part !== 'run' && run !== undefined) path.scriptTimes.set(span.id, run + time);
    const styleSheet = part === 'style sheet' ? span.timing?.styleSheet?.path : undefined;
    path.costs.push({ span, time, styleSheet });
    const cost = costs.get(span) ?? { end: until, time: 0 };
    costs.set(span, {
      ...cost,
      ...(part === 'compile' && { compiledFrom: start }),
      start,
      time: cost.time + time,
    });
  }
  book('other', from, cursor);
  for (const [span, { time, ...period }] of costs) {
    if (time < Math.max(NOTICEABLE.time, NOTICEABLE.part * (end - from))) continue;
    path.spans.add(span.id);
    path.held.set(span.id, period);
  }
  return path;
}

const MAX_DEPTH = 20;

interface Step {
  span: Span;
  start: number;
  end: number;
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
