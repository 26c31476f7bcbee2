import { distinct, greatest } from '../collections.ts';
import { cachedWhileDrawing } from '../fold/cached-while-drawing.ts';
import type { Model, Span } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';
import { nameSpan } from '../start-up/span-words.ts';
import { writtenCall } from '../start-up/written-calls.ts';
import { formatDuration } from '../words/durations.ts';
import { firstFew } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

const WORTH_SAVING = 100;
/** Over HTTP/1.1, a browser asks one server for this many files at a time. */
const CONNECTIONS = 6;
/** What these give cannot tell the sketch which file to load next. */
const MEDIA_LOADER = /^load(Image|Font|Sound|Model|\w*Shader|SVG)$/;

const durationOf = ({ start, end }: Span): number => (end ?? start) - start;

export const rule: RankedRule = { rank: 630, find: serialLoads };

export interface SerialRun {
  /** The hook or stage that awaits them. */
  waiter: Span;
  run: Span[];
  total: number;
  saved: number;
}

/** The runs of loads that would be worth starting together. */
export const serialRuns = cachedWhileDrawing((model): SerialRun[] => {
  const index = indexOf(model);
  const waiters = model.spans.filter(
    (span) =>
      (span.kind === 'hook' || span.kind === 'stage') &&
      span.state === 'fulfilled' &&
      index.apiOf(index.sketchOf(span)) === 2,
  );
  return waiters.flatMap((waiter) =>
    runsIn(model, waiter).flatMap((run) => {
      if (run.length < 2) return [];
      const total = run.reduce((sum, load) => sum + durationOf(load), 0);
      const saved = total - Math.max(durationOf(greatest(run, durationOf) ?? waiter), total / CONNECTIONS);
      return saved < WORTH_SAVING ? [] : [{ waiter, run, total, saved }];
    }),
  );
});

export function serialLoads(model: Model): Finding[] {
  const index = indexOf(model);
  return serialRuns(model).flatMap(({ waiter, run, total, saved }): Finding[] => {
    if (!run[0]) return [];
    const names = run.map((load) => nameSpan(index, load));
    return [
      {
        code: 'serial-loads',
        severity: 'info',
        addons: index.addonsBehind(waiter),
        message: `${run.length} loads ran one by one in ${nameSpan(index, waiter)} and took ${formatDuration(total)}: ${firstFew(names, 3)}. Together they would save about ${formatDuration(saved)}.`,
        fix: 'Start them all, then wait once, with Promise.all.',
        proposals: run[0].source && [
          {
            kind: 'load-together',
            url: run[0].source.url,
            lines: distinct(run.flatMap(({ source }) => source?.line ?? [])),
          },
        ],
        evidence: { kind: 'span', id: run[0].id },
      },
    ];
  });
}

/** Loads that each began after the one before had ended, and did not need its result. */
function runsIn(model: Model, waiter: Span): Span[][] {
  const loads = indexOf(model)
    .children(waiter)
    .filter(({ kind, promise, element }) => kind === 'load' && !element && promise !== 'dropped');
  const runs: Span[][] = [];
  let run: Span[] = [];
  let data: Span[] = [];
  let busyUntil = 0;
  loads.forEach((load, position) => {
    const end = load.end ?? Infinity;
    const alone = load.start >= busyUntil && end <= (loads[position + 1]?.start ?? waiter.end ?? 0);
    const fits = alone && load.state === 'fulfilled' && !load.callbacks && /^load/.test(load.name);
    busyUntil = Math.max(busyUntil, end);
    if (!fits || !run.length || data.some((earlier) => mayNeed(model, load, earlier))) {
      runs.push((run = []));
      data = [];
    }
    if (!fits) return;
    run.push(load);
    if (!MEDIA_LOADER.test(load.name) && !data.some((earlier) => isSameLine(earlier, load))) data.push(load);
  });
  return runs;
}

function isSameLine({ source: a }: Span, { source: b }: Span): boolean {
  return a !== undefined && a.url === b?.url && a.line === b.line && a.column === b.column;
}

/** A path that is not spelt out in the code may have come from a file. The rounds of one loop are taken to be apart. */
function mayNeed(model: Model, load: Span, earlier: Span): boolean {
  if (isSameLine(load, earlier)) return false;
  const call = writtenCall(model, load);
  const variable = writtenCall(model, earlier)?.target?.split(/[.[]/)[0];
  return call?.path === undefined || (variable !== undefined && call.takes.includes(variable));
}
