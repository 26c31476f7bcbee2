// What the page and its readers agree on. The injected script imports this file, so it stays free of libraries.
import type { EventBody, TraceEvent } from './events.ts';

export const MAX_TEXT_LENGTH = 2000;
export const MAX_LIST_LENGTH = 5000;
export const MAX_EVENTS_PER_BATCH = 2000;
export const MAX_EVENTS_PER_DOCUMENT = 100_000;

/** A run of one document's log: every event that still stands with `after < seq <= last`. */
export interface Batch {
  after: number;
  last: number;
  /** The document's clock when the batch was sent. */
  now: number;
  events: TraceEvent[];
}

/** Running totals replace their predecessor in the log, so a sketch that draws for hours does not grow it. */
export function replacementKey(event: EventBody): string | undefined {
  if (event.type === 'frames') return `frames ${event.sketch}`;
  return event.type === 'overflow' ? 'overflow' : undefined;
}
