// What the page and its readers agree on. The injected script imports this file, so it stays free of libraries.
import type { EventBody, TraceEvent } from './events.ts';

export { MAX_LIST_LENGTH, MAX_TEXT_LENGTH } from './log/limits.ts';

export const MAX_EVENTS_PER_BATCH = 2000;
export const MAX_EVENTS_PER_DOCUMENT = 100_000;
export const MAX_ADDONS_PER_DOCUMENT = 2000;
export const MAX_MESSAGES_PER_SECOND = 500;
export const MAX_FILE_BYTES = 100_000_000;
/** Each of: the first to be removed, the latest, and those between them in which something went wrong. */
export const REMOVED_SKETCHES_KEPT = 10;

/** How long start-up goes on after a sketch's setup or first frame. It may draw only once, so frames are not counted. */
export const FIRST_FRAMES = 1000;
/** After the page has loaded, how long p5 gets to start a sketch. */
export const WAIT_FOR_A_SKETCH = 1000;

/** The reason of a script whose file did not arrive. */
export const SCRIPT_NOT_LOADED = 'The file could not be loaded.';
/** The reason of an error of which the browser says only "Script error." */
export const HIDDEN_ERROR =
  'An error that the browser hides, because its script is from another site. The console shows it.';
/** The name of the span in which p5 waits for the window's load event. */
export const PAGE_LOAD = 'page load';
/** The name of the failed stage of a sketch that p5 would not start. */
export const REFUSED_START = 'start';
/** The name of a load that is nothing but a rise of the 1.x counter. */
export const RAISED_BY_HAND = '_incrementPreload';
/** The sketch's functions that are meant to run once. */
export const START_UP_FUNCTIONS = ['preload', 'setup'];
/** A function that loads, by its name. */
export const LOADER_NAME = /^(?!loadPixels$)((pre)?load($|[^a-z])|http(Get|Post|Do)$)/;
/** An address that is meant to give p5 or one of its addons. */
export const P5_ADDRESS = /\bp5\b[^?#]*\.m?js|\/p5(@[^/]*)?$/i;

/** The parts of p5 that only some releases have, as alternatives of a pattern. */
export const VERSIONED_API =
  'register(?:Addon|Method|PreloadMethod|PromisePreload|Decorator)|unregisterMethod|decorateHelper|renderers|_removeSignal|_customActions|_(?:in|de)crementPreload|_setProperty';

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
  return event.type === 'overflow' || event.type === 'sketches-dropped' ? event.type : undefined;
}

/** What `sketches-dropped` takes out of the log, in the page and in its readers alike. */
export function eventsOfOtherSketches(events: Iterable<TraceEvent>, kept: number[]): Set<TraceEvent> {
  const keptIds = new Set(kept);
  const goneIds = new Set<unknown>();
  const gone = new Set<TraceEvent>();
  let lastKept: TraceEvent | undefined;
  for (const event of events) {
    const { id, sketch, span, parent, listener, hook } = event as object as Partial<Record<string, number>>;
    const owner = event.type === 'sketch' ? id : sketch;
    // The recorder's own times follow the news that they belong to, and go with it.
    const hasLostItsNews = event.type === 'own-work' && lastKept?.type === 'own-work';
    const isGone =
      owner === undefined
        ? hasLostItsNews || [span, parent, listener, hook].some((other) => goneIds.has(other))
        : !keptIds.has(owner);
    if (isGone) gone.add(event);
    else if (replacementKey(event) === undefined) lastKept = event;
    if (isGone && id !== undefined) goneIds.add(id);
  }
  return gone;
}
