// How much sooner the first frame would come, had a part of start-up been shorter.
import type { Sketch, Span } from '../model.ts';
import { ownWorkIn, type OwnWork } from './own-work.ts';
import { takesCompiling } from './script-phases.ts';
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

type ChangeOf = (span: Span) => ScriptChange | undefined;

/**
 * The page's scripts run again on paper, each once it has come and its turn has. They run without the inspector,
 * whose work would hide a download that the page by itself has to wait for.
 */
export function savedOnPage(
  { page, ownWork }: { page: Span[]; ownWork?: OwnWork },
  changeOf: ChangeOf,
): number {
  const spans = page.filter(({ end }) => end !== null).sort((a, b) => (a.end ?? 0) - (b.end ?? 0));
  return pageEnd(spans, ownWork, () => undefined) - pageEnd(spans, ownWork, changeOf);
}

function pageEnd(spans: Span[], ownWork: OwnWork | undefined, changeOf: ChangeOf): number {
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
    const ready = Math.min(timing.began, Math.max(timing.arrived, previousEnd, sheetEnd));
    const pause = timing.began - ready - ownWorkIn(ownWork, ready, timing.began);
    const ran = end - timing.began - inspector;
    const work = takesCompiling(span) ? run(pause + ran) : pause + run(ran);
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

/** If loads or a hook ended so much sooner, the sketch would still wait for whatever was under way beside them. */
export function savedInSketch(index: SpanIndex, sketch: Sketch, spans: Span[], sooner: number): number {
  const start = spans[0]?.start ?? 0;
  const end = spans.reduce((latest, span) => Math.max(latest, span.end ?? span.start), start);
  const related = new Set(
    spans.flatMap((span) => [span, ...index.ancestors(span), ...index.descendants(span)]),
  );
  let floor = end - sooner;
  for (const other of index.ofSketch(sketch)) {
    const isAwaited =
      other.end !== null && other.end <= (sketch.firstFrameAt ?? Infinity) && canBeWaitedFor(other);
    const isBeside = other.kind !== 'stage' && other.start < end && (other.end ?? 0) > Math.max(floor, start);
    // A request is waited for only as its load is.
    const isInLoad = other.kind === 'request' && index.span(other.parent)?.kind === 'load';
    // What fetches nothing, as p5.sound's own start does, is slow only for the crowd around it.
    const isCrowdedOut =
      spans.length > 1 && other.kind === 'load' && !other.detail && !index.children(other).length;
    if (isAwaited && isBeside && !isInLoad && !isCrowdedOut && !related.has(other)) {
      floor = Math.min(other.end ?? 0, end);
    }
  }
  return end - floor;
}
