import type { Sketch, Span } from '../../trace/model.ts';

export const ZOOM_STEP = 2;
const SHORTEST = 1;
const LONGEST = 1e8;
const END_MARGIN = 0.04;

export interface TimeWindow {
  start: number;
  end: number;
}

/** The window that shows these spans and first frames whole, and begins no later than `from`. */
export function windowAround(
  spans: Span[],
  sketches: Sketch[],
  now: number,
  from: number = Infinity,
): TimeWindow {
  let [start, end] = [spans.length ? from : 0, 0];
  for (const span of spans) [start, end] = [Math.min(start, span.start), Math.max(end, span.end ?? now)];
  for (const { firstFrameAt } of sketches) end = Math.max(end, firstFrameAt ?? 0);
  return { start, end: start + Math.max(end - start, SHORTEST) * (1 + END_MARGIN) };
}

/** A load that starts minutes in would squeeze start-up into a sliver. */
export function startUpSpans(spans: Span[], sketches: Sketch[]): Span[] {
  const over = Math.max(
    ...sketches.map(({ firstFrameAt, removedAt }) => firstFrameAt ?? removedAt ?? Infinity),
  );
  const early = spans.filter(({ start }) => start <= over);
  return early.length ? early : spans;
}

/** `anchor` is the share of the window, from 0 to 1, that stays where it is. */
export function zoomWindow({ start, end }: TimeWindow, factor: number, anchor: number = 0.5): TimeWindow {
  const length = Math.min(LONGEST, Math.max(SHORTEST, (end - start) / factor));
  const from = Math.max(0, start + (end - start - length) * anchor);
  return { start: from, end: from + length };
}

/** By a share of the window's length. */
export function panWindow({ start, end }: TimeWindow, share: number): TimeWindow {
  const shift = Math.max(-start, (end - start) * share);
  return { start: start + shift, end: end + shift };
}

/** Where a time falls in the window, from 0 to 1 when it is inside. */
export function shareOf({ start, end }: TimeWindow, time: number): number {
  return (time - start) / (end - start);
}
