// One entry for each thing that was thrown, whether the browser reported it, a span failed by it, or both.
import type { EventOf } from '../events.ts';
import { didNotArrive } from '../files/page-files.ts';
import type { Span, Throw } from '../model.ts';
import { HIDDEN_ERROR, REFUSED_START } from '../protocol.ts';
import { withBrowserErrors } from './browser-errors.ts';
import type { DocumentFacts } from './document-facts.ts';

// A rejection is reported a task or two after the span that it ended.
const SAME_MOMENT = 1000;
const REFUSAL = /Stopping sketch to prevent/;

export function foldThrows(facts: DocumentFacts, spans: Span[]): Throw[] {
  const retracted = facts.latest('uncaught', ({ error }) => error);
  const throws = facts
    .all('thrown')
    .filter(({ error }) => !retracted.get(error ?? -1)?.retracted)
    .map((event): Throw => ({
      id: `${facts.document}:thrown${event.seq}`,
      document: facts.document,
      at: facts.time(event.t),
      reason: event.reason,
      error: facts.id(event.error),
      stack: facts.stack(event.stack),
      spans: [],
    }));

  const ends = new Map<string, EventOf<'span-end' | 'span-reason'>>();
  for (const end of [...facts.all('span-end'), ...facts.all('span-reason')]) {
    if (end.reason !== undefined) ends.set(facts.id(end.span), end);
  }
  for (const span of spans) {
    // Of a rejection in another site's script, the browser tells the page nothing at all.
    const { id, kind, state, reason = HIDDEN_ERROR, error, end } = span;
    if (state !== 'rejected' || didNotArrive(span)) continue;
    // On 1.x a stage ends with its hook, and only the uncaught error that follows gives them a reason.
    if (
      span.reason === undefined &&
      spans.some(({ parent, state: inner }) => parent === id && inner === 'rejected')
    ) {
      continue;
    }
    const at = end ?? span.start;
    const isSame = (other: Throw): boolean => {
      if (error) return other.error === error;
      if (Math.abs(other.at - at) >= SAME_MOMENT || hasOtherScript(other, span, spans)) return false;
      // p5 2.0 prints why it refuses a sketch, and then throws something else. A busy page reports a rejection late.
      if (span.name === REFUSED_START && REFUSAL.test(other.reason)) return true;
      return other.reason === reason || (span.reason === undefined && !other.spans.length && other.at >= at);
    };
    const known = throws.find(isSame);
    if (known) {
      known.spans.push(id);
      known.at = Math.min(known.at, at);
    } else if (span.inCallback ?? (kind !== 'load' && kind !== 'request')) {
      throws.push({
        id: `${id}:thrown`,
        document: facts.document,
        at,
        reason,
        error,
        stack: facts.stack(ends.get(id)?.stack),
        spans: [id],
      });
    }
  }
  return withBrowserErrors(throws.sort(inTime), facts, spans).sort(inTime);
}

const inTime = (a: Throw, b: Throw): number => a.at - b.at;

/** Two scripts may each throw something that the browser hides. */
function hasOtherScript({ spans: ids }: Throw, { kind }: Span, spans: Span[]): boolean {
  return kind === 'script' && spans.some((other) => other.kind === 'script' && ids.includes(other.id));
}
