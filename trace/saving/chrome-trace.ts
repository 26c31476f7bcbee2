// The spans of a recording in Chrome's trace-event format, for Perfetto and the Performance panel.
import { indexById } from '../collections.ts';
import { fullSource } from '../files/file-names.ts';
import type { Model, Span } from '../model.ts';
import { phasesOf } from '../start-up/script-phases.ts';
import { indexOf } from '../start-up/span-index.ts';
import { nameSpan } from '../start-up/span-words.ts';
import { toShareableJson, type SharingOptions } from './url-secrets.ts';

const microseconds = (milliseconds: number): number => Math.round(milliseconds * 1000);

export function writeChromeTrace(model: Model, options?: SharingOptions): string {
  const [index, addons] = [indexOf(model), indexById(model.addons)];
  const traceEvents = model.documents.flatMap(({ id, url }, position) => {
    const pid = position + 1;
    const spans = model.spans.filter(({ document }) => document === id);
    const lanes = lanesOf(spans, model.now);
    const sketches = model.sketches.filter(({ document }) => document === id);
    return [
      { ph: 'M', name: 'process_name', pid, tid: 0, ts: 0, args: { name: url } },
      ...[...new Set(lanes.values())].map((tid) => ({
        ph: 'M',
        name: 'thread_name',
        pid,
        tid,
        ts: 0,
        args: { name: `Start-up ${tid}` },
      })),
      ...spans.map((span) => ({
        ph: 'X',
        cat: `p5.${span.kind}`,
        name: nameSpan(index, span),
        pid,
        tid: lanes.get(span),
        ts: microseconds(span.start),
        dur: microseconds(endOf(span, model.now)) - microseconds(span.start),
        args: {
          state: span.state,
          addon: addons.get(span.addon ?? '')?.name,
          detail: span.detail,
          ...phasesOf(span),
          inspector: span.inspector,
          size: span.size,
          status: span.status,
          reason: span.reason,
          source: fullSource(span.source),
        },
      })),
      ...sketches.flatMap(({ firstFrameAt }) =>
        firstFrameAt === undefined
          ? []
          : { ph: 'I', s: 'p', cat: 'p5', name: 'first frame', pid, tid: 1, ts: microseconds(firstFrameAt) },
      ),
      ...sketches.flatMap(({ counter }) =>
        counter.map(({ at, value }) => ({
          ph: 'C',
          cat: 'p5',
          name: 'preload counter',
          pid,
          tid: 1,
          ts: microseconds(at),
          args: { value },
        })),
      ),
    ];
  });
  return toShareableJson({ traceEvents, displayTimeUnit: 'ms' }, options);
}

const endOf = ({ start, end }: Span, now: number): number => end ?? Math.max(start, now);

/** On one thread, events must nest. So a span shares its parent's lane only if it fits there, and else takes a free one. */
function lanesOf(spans: Span[], now: number): Map<Span, number> {
  const lanes = new Map<Span, number>();
  const stacks: Span[][] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const fits = (stack: Span[]): boolean => {
      for (let top = stack.at(-1); top; top = stack.at(-1)) {
        if (endOf(top, now) > span.start) {
          return top.id === span.parent && endOf(top, now) >= endOf(span, now);
        }
        stack.pop();
      }
      return true;
    };
    const underParent = stacks.findIndex((stack) => fits(stack) && stack.length > 0);
    const found = underParent >= 0 ? underParent : stacks.findIndex(fits);
    const lane = found >= 0 ? found : stacks.push([]) - 1;
    stacks[lane]?.push(span);
    lanes.set(span, lane + 1);
  }
  return lanes;
}
