// The part of the critical path before the sketch starts: which downloads and runs held the page back.
import type { Span } from '../model.ts';
import { takesCompiling } from './script-phases.ts';

export interface PagePiece {
  span: Span;
  part: 'download' | 'compile' | 'run' | 'style sheet' | 'whole';
  start: number;
  end: number;
}

/** Latest first, and apart. What lies between them is the browser's. */
export function pagePath(spans: Span[], from: number, limit: number): PagePiece[] {
  const endOf = ({ end }: Span): number => Math.min(end ?? limit, limit);
  // Of those that are still on their way, the page has waited longest for the first.
  const stuck =
    spans.find(({ kind, end }) => end === null && kind === 'script') ?? spans.find(({ end }) => end === null);
  const byEnd = spans.filter(({ end }) => end !== null).sort((a, b) => endOf(a) - endOf(b));
  if (stuck) byEnd.push(stuck);
  const pieces: PagePiece[] = [];
  let cursor = limit;
  const take = (span: Span, part: PagePiece['part'], start: number, end: number = cursor): void => {
    const piece = { span, part, start: Math.max(start, from), end: Math.min(end, cursor) };
    if (piece.start >= piece.end) return;
    pieces.push(piece);
    cursor = piece.start;
  };

  let position = byEnd.length;
  for (const span of byEnd.toReversed()) {
    const previous = byEnd[--position - 1];
    const previousEnd = previous ? endOf(previous) : from;
    const { timing, start } = span;
    const end = endOf(span);
    if (!timing) {
      if (end <= cursor) take(span, 'whole', span.end === null ? start : Math.max(start, previousEnd), end);
      continue;
    }
    // One that ended after the cursor ran while something else was awaited, unless its run asked for that.
    const isImport = span.runs === 'imported';
    if (end > cursor && (isImport || timing.began >= cursor)) continue;
    if (isImport) {
      take(span, 'download', start, end);
      continue;
    }
    take(span, 'run', timing.began, end);
    const { arrived, styleSheet } = timing;
    if (styleSheet && styleSheet.end > Math.max(arrived, previousEnd)) {
      take(span, 'style sheet', styleSheet.start, styleSheet.end);
      continue;
    }
    if (takesCompiling(span)) take(span, 'compile', Math.max(arrived, previousEnd));
    if (arrived >= previousEnd) take(span, 'download', start, arrived);
  }
  return pieces;
}
