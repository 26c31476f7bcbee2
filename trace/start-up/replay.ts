// A recording as a series of moments, and the model as it stood at one of them.
import type { Model, Source, Span } from '../model.ts';
import { PAGE_LOAD } from '../protocol.ts';
import { formatDuration } from '../words/durations.ts';
import { sentence, sentences } from '../words/wording.ts';
import { timeTaken } from './script-phases.ts';
import { indexOf, type SpanIndex } from './span-index.ts';
import { spanTree } from './span-tree.ts';
import { nameSpan, opening } from './span-words.ts';

export type Moment =
  | { event: 'start' | 'end'; at: number; span: Span }
  | { event: 'first-frame'; at: number; sketch: string; span?: undefined };

/** Where in the sketch's code a span is. A stage is known only by its function's name. */
export interface CodePlace {
  source?: Source;
  functionName?: string;
}

/** In order. A clock that steps by a millisecond makes ties, and those follow the nesting. */
export function momentsOf(spans: readonly Span[], sketches: Model['sketches']): Moment[] {
  const moments: Moment[] = [];
  const open: Span[] = [];
  const closeDownTo = (depth: number): void => {
    for (const span of open.splice(depth).reverse()) {
      if (span.end !== null) moments.push({ event: 'end', at: span.end, span });
    }
  };
  for (const { span, depth } of spanTree(spans)) {
    closeDownTo(depth);
    open.push(span);
    moments.push({ event: 'start', at: span.start, span });
  }
  closeDownTo(0);
  for (const { id, firstFrameAt } of sketches) {
    if (firstFrameAt !== undefined) moments.push({ event: 'first-frame', at: firstFrameAt, sketch: id });
  }
  return moments.sort((a, b) => a.at - b.at);
}

export function modelAt(model: Model, moments: readonly Moment[], position: number): Model {
  const now = moments[position]?.at ?? model.now;
  const keyOf = (moment: Moment): string =>
    `${moment.event} ${moment.event === 'first-frame' ? moment.sketch : moment.span.id}`;
  const toCome = new Set(moments.slice(position + 1).map(keyOf));
  const hasHappened = (event: Moment['event'], id: string, at: number | null | undefined): boolean =>
    (at ?? Infinity) <= now && !toCome.has(`${event} ${id}`);

  const spans = model.spans
    .filter(({ id, start }) => hasHappened('start', id, start))
    .map((span): Span => (hasHappened('end', span.id, span.end) ? span : stillPending(span)));
  const present = new Set<string | undefined>(spans.map(({ id }) => id));
  const ended = new Set<string | undefined>(spans.flatMap(({ id, end }) => (end === null ? [] : [id])));
  const sketches = model.sketches
    .filter(({ createdAt }) => createdAt <= now)
    .map((sketch) => ({
      ...sketch,
      firstFrameAt: hasHappened('first-frame', sketch.id, sketch.firstFrameAt)
        ? sketch.firstFrameAt
        : undefined,
      removedAt: (sketch.removedAt ?? Infinity) <= now ? sketch.removedAt : undefined,
      // A step goes with its load, whatever the clock says.
      counter: sketch.counter.filter(({ step, at, load }) =>
        indexOf(model).span(load) ? (step === 'rise' ? present : ended).has(load) : at <= now,
      ),
    }));
  return { ...model, spans, sketches, now };
}

function stillPending(span: Span): Span {
  return {
    ...span,
    end: null,
    state: 'pending',
    reason: undefined,
    status: undefined,
    error: undefined,
    thrownAt: undefined,
    timing: undefined,
    inspector: undefined,
  };
}

/** `then` is the model at that moment. */
export function captionOf(then: Model, moment: Moment): string {
  if (moment.event === 'first-frame') return 'The first frame is on the screen.';
  const index = indexOf(then);
  const { span } = moment;
  const sketch = index.sketchOf(span);
  const step = moment.event === 'start' ? 'rise' : 'fall';
  const count = sketch?.counter.find((change) => change.load === span.id && change.step === step)?.value;
  return sentences(
    opening(moment.event === 'start' ? describeStart(index, span) : describeEnd(index, span)),
    count !== undefined && `The counter goes ${step === 'rise' ? 'up' : 'down'} to ${count}.`,
  );
}

function describeStart(index: SpanIndex, span: Span): string {
  const name = nameSpan(index, span);
  if (span.name === PAGE_LOAD) return `p5 waits for ${name}.`;
  if (span.kind === 'script') return span.detail ? `The browser asks for ${name}.` : `${name} runs.`;
  if (span.kind === 'request') return `${name} goes out.`;
  if (span.kind !== 'load') return `${name} starts.`;
  return span.promise === 'dropped' && !span.callbacks
    ? `${name} starts, and the code goes on without waiting for it.`
    : `${name} starts, and is pending.`;
}

function describeEnd(index: SpanIndex, span: Span): string {
  const name = nameSpan(index, span);
  const took = formatDuration(timeTaken(span, span.start));
  if (span.state === 'rejected') return sentence(`${name} fails${span.reason ? `: ${span.reason}` : ''}`);
  if (span.kind === 'script') return `${name} has arrived and run.`;
  return `${name} is ${span.kind === 'request' ? 'answered' : 'done'} after ${took}.`;
}

export function codePlaceOf({ kind, name, source }: Span): CodePlace | undefined {
  if (kind === 'stage') return { functionName: name };
  return source?.line === undefined ? undefined : { source };
}
