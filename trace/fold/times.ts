// What the raw times of spans mean: when a script really ran, and how much of a span was the inspector's.
import type { EventOf } from '../events.ts';
import type { ScriptTiming, Span } from '../model.ts';
import { ownWorkFrom, ownWorkIn, type OwnWork } from '../start-up/own-work.ts';
import type { DocumentFacts } from './document-facts.ts';

/** A stage, a hook, and a preload that the hook calls. */
const MAX_CALLERS = 3;

export function foldOwnWork(facts: DocumentFacts): OwnWork {
  return ownWorkFrom(
    facts
      .all('own-work')
      .flatMap(({ stretches }) => stretches)
      .map(([from, to, busy]) => ({ start: facts.time(from), end: facts.time(to), busy })),
  );
}

/** While a hook or a stage has a load under way, our work is taken not to hold it up. */
export function noteOwnWork(spans: Span[], ownWork: OwnWork): void {
  if (!ownWork.length) return;
  const callers = new Map<string | undefined, { span: Span; busyUntil: number }>();
  for (const span of spans) {
    const { kind, start, end, timing } = span;
    const from = kind === 'hook' || kind === 'stage' ? start : timing?.began;
    if (from !== undefined) {
      if (end !== null) span.inspector = ownWorkIn(ownWork, from, end) || undefined;
      if (!timing) callers.set(span.id, { span, busyUntil: start });
      continue;
    }
    let caller = callers.get(span.parent);
    for (let depth = 0; caller && depth < MAX_CALLERS; depth++, caller = callers.get(caller.span.parent)) {
      const until = Math.min(end ?? Infinity, caller.span.end ?? 0);
      const overlap = ownWorkIn(ownWork, Math.max(start, caller.busyUntil), until);
      // A call that leaves its load running has not waited for it.
      if (!overlap || (end ?? Infinity) > until) continue;
      caller.span.inspector = Math.max(0, (caller.span.inspector ?? 0) - overlap) || undefined;
      caller.busyUntil = until;
    }
  }
}

export function timingOf(
  facts: DocumentFacts,
  start: number,
  end: EventOf<'span-end'>,
): ScriptTiming | undefined {
  const { t, firstByte, arrived, notBefore, styleSheet } = end;
  if (arrived === undefined && notBefore === undefined) return undefined;
  const within = (time: number): number => facts.time(Math.max(start, Math.min(time, t)));
  const began = within(Math.max(arrived ?? 0, notBefore ?? 0, styleSheet?.end ?? 0));
  return {
    firstByte: firstByte && within(Math.min(firstByte, arrived ?? 0)),
    // Nothing is told of a blob or of a file on disk, so its reading lasts until it begins.
    arrived: within(arrived ?? (styleSheet ? start : (notBefore ?? start))),
    began,
    styleSheet: styleSheet && {
      path: facts.path(styleSheet.url),
      start: facts.time(Math.min(styleSheet.start, styleSheet.end, t)),
      end: facts.time(Math.min(styleSheet.end, t)),
    },
  };
}

/** Only one script runs at a time, and a module not before its imports have come. */
export function startRunsInTurn(spans: Span[]): void {
  let [lastRun, lastImport] = [0, 0];
  const scripts = spans.filter(({ timing }) => timing).sort((a, b) => (a.end ?? 0) - (b.end ?? 0));
  for (const { timing, end, runs, module } of scripts) {
    if (!timing || end === null) continue;
    if (runs === 'imported') lastImport = end;
    else {
      timing.began = Math.max(timing.began, lastRun, module ? lastImport : 0);
      lastRun = end;
    }
  }
}
