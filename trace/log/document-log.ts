// Puts one document's log together from batches, which may repeat, leave a gap or be forged.
import * as v from 'valibot';
import { count, milliseconds, parseEvent, type SourceLocation, type TraceEvent } from '../events.ts';
import {
  eventsOfOtherSketches,
  MAX_EVENTS_PER_BATCH,
  MAX_EVENTS_PER_DOCUMENT,
  replacementKey,
} from '../protocol.ts';
import type { Build } from './build.ts';
import type { FileFacts } from './file-facts.ts';
import type { Snippet } from './snippet.ts';

// The recorder lets a few kinds of event past its cap; only a forged stream gets this far.
const HARD_EVENT_LIMIT = 2 * MAX_EVENTS_PER_DOCUMENT;

export interface DocumentLog {
  id: string;
  /** The highest sequence number up to which the log is complete. */
  last: number;
  now: number;
  events: readonly TraceEvent[];
  /** How many messages and events were refused as malformed. */
  refused: number;
  /** What its files say. This and the rest come from the host, never from the page. */
  files?: FileFacts[];
  snippets?: Snippet[];
  browserErrors?: BrowserError[];
  /** The addresses of files that are known to exist beside the page. */
  siteFiles?: string[];
  /** It is a preview in the p5.js web editor. */
  editor?: { accessibleOutput?: boolean };
  /** What a bundler or a compiler has made of the user's files. */
  build?: Build;
  /** The recording was stopped by its time limit or its lack of news, so what is pending stayed so. */
  ended?: boolean;
}

/** An uncaught error as the browser's own tools see it, even if it is hidden from the page. */
export interface BrowserError {
  reason: string;
  stack: SourceLocation[];
  /** When the host heard of it, in milliseconds since 1970. */
  time: number;
}

const batchSchema = v.object({
  after: count,
  last: count,
  now: milliseconds,
  events: v.pipe(v.array(v.unknown()), v.maxLength(MAX_EVENTS_PER_BATCH)),
});
const batchText = v.pipe(v.string(), v.parseJson(), batchSchema);

export function emptyLog(id: string): DocumentLog {
  return { id, last: 0, now: 0, events: [], refused: 0 };
}

/** `gap` means that earlier events are missing: the log is unchanged, and the page must replay from `log.last`. */
export function appendBatch(log: DocumentLog, message: unknown): { log: DocumentLog; gap: boolean } {
  const parsed = v.safeParse(batchText, message);
  if (!parsed.success) return { log: { ...log, refused: log.refused + 1 }, gap: false };
  const batch = parsed.output;
  if (batch.after > log.last) return { log, gap: true };

  const fresh: TraceEvent[] = [];
  let { last, refused } = log;
  for (const input of batch.last > log.last ? batch.events : []) {
    const event = parseEvent(input);
    if (!event || log.events.length + fresh.length >= HARD_EVENT_LIMIT) {
      refused++;
    } else if (event.seq > last && event.seq <= batch.last) {
      fresh.push(event);
      last = event.seq;
    }
  }
  return {
    gap: false,
    log: {
      ...log,
      last: Math.max(last, batch.last),
      now: Math.max(log.now, batch.now),
      events: fresh.length
        ? withoutDropped([...withoutReplaced(log.events, fresh), ...fresh], fresh)
        : log.events,
      refused,
    },
  };
}

function withoutReplaced(events: readonly TraceEvent[], fresh: TraceEvent[]): readonly TraceEvent[] {
  const replaced = new Set(fresh.map(replacementKey));
  replaced.delete(undefined);
  return replaced.size ? events.filter((event) => !replaced.has(replacementKey(event))) : events;
}

function withoutDropped(events: TraceEvent[], fresh: TraceEvent[]): TraceEvent[] {
  const notice = fresh.findLast((event) => event.type === 'sketches-dropped');
  if (!notice) return events;
  const gone = eventsOfOtherSketches(events.slice(0, events.lastIndexOf(notice)), notice.kept);
  return events.filter((event) => !gone.has(event));
}
