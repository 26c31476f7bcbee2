// How much sooner the first frame would come, had a part of start-up been shorter.
import type { Sketch, Span } from '../model.ts';
import type { SpanIndex } from './span-index.ts';
import { canBeWaitedFor } from './start-up.ts';

/** What is left of a script's times, as functions of what they were. */
export interface ScriptChange {
  download?: (time: number) => number;
  run?: (time: number) => number;
  /** Its style sheet is not waited for. */
  withoutStyleSheet?: boolean;
}

export const REMOVED: ScriptChange = { download: () => 0, run: () => 0 };

/** The page's scripts run again on paper, each once it has come and its turn has. */
export function savedOnPage(page: Span[], changeOf: (span: Span) => ScriptChange | undefined): number {
  const spans = page.filter(({ end }) => end !== null).sort((a, b) => (a.end ?? 0) - (b.end ?? 0));
  return pageEnd(spans, () => undefined) - pageEnd(spans, changeOf);
}

function pageEnd(spans: Span[], changeOf: (span: Span) => ScriptChange | undefined): number {
  const done: { was: number; sooner: number }[] = [];
  let [turn, latest, previousEnd] = [0, 0, 0];
  let sheet = 0;
  for (const span of spans) {
    const { timing, inspector = 0, runs } = span;
    const end = span.end ?? 0;
    const { download = same, run = same, withoutStyleSheet } = changeOf(span) ?? {};
    if (!timing) {
      // An image is asked for long before the page is left waiting for it.
      latest = Math.max(latest, download(end));
      continue;
    }
    // A file that was asked for only after another script had run moves with that script.
    const start = span.start - (lastBefore(done, span.start)?.sooner ?? 0);
    const arrived = start + download(timing.arrived - span.start);
    const sheetEnd = timing.styleSheet?.end ?? 0;
    if (!withoutStyleSheet) sheet = Math.max(sheet, sheetEnd);
    const getReady = Math.max(0, timing.began - Math.max(timing.arrived, previousEnd, sheetEnd));
    const work = run(getReady + end - timing.began - inspector) + inspector;
    const newEnd =
      (runs === 'async' || runs === 'imported' ? arrived : Math.max(arrived, turn, sheet)) + work;
    if (runs !== 'async') turn = Math.max(turn, newEnd);
    else if (arrived < turn) turn += work;
    latest = Math.max(latest, newEnd, turn);
    previousEnd = end;
    done.push({ was: end, sooner: end - newEnd });
  }
  return latest;
}

const same = (time: number): number => time;

function lastBefore<Item extends { was: number }>(items: Item[], time: number): Item | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle]?.was ?? 0) <= time) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}

/** If a load or a hook ended so much sooner, the sketch would still wait for whatever was under way beside it. */
export function savedInSketch(index: SpanIndex, sketch: Sketch, span: Span, sooner: number): number {
  const end = span.end ?? span.start;
  const related = new Set([span, ...index.ancestors(span), ...index.descendants(span)]);
  let floor = end - sooner;
  for (const other of index.ofSketch(sketch)) {
    const isAwaited =
      other.end !== null && other.end <= (sketch.firstFrameAt ?? Infinity) && canBeWaitedFor(other);
    const isBeside =
      other.kind !== 'stage' && other.start < end && (other.end ?? 0) > Math.max(floor, span.start);
    // A request is waited for only as its load is.
    const isInLoad = other.kind === 'request' && index.span(other.parent)?.kind === 'load';
    if (isAwaited && isBeside && !isInLoad && !related.has(other)) floor = Math.min(other.end ?? 0, end);
  }
  return end - floor;
}
