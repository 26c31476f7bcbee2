// A script as download, wait and run, and what it waited for.
import { cached, groupBy } from '../collections.ts';
import { fileName } from '../files/file-names.ts';
import type { Model, Span } from '../model.ts';
import { formatDuration } from '../words/durations.ts';
import { formatSize } from '../words/sizes.ts';

/** A shorter wait is the browser's step from one tag to the next. */
const NOTICEABLE_WAIT = 5;
/** A smaller script is compiled in no time, so a pause before it has another cause. */
const WORTH_COMPILING = 100_000;

/** In milliseconds. With the span's `inspector`, they add up to its length. */
export interface Phases {
  download: number;
  wait: number;
  run: number;
}

export const CACHE_WORDS: Record<NonNullable<Span['cache']>, string> = {
  hit: 'from the cache',
  checked: 'from the cache, after asking the server',
  miss: 'from the network',
};

export function phasesOf({ timing, start, end, inspector = 0 }: Span): Phases | undefined {
  if (!timing || end === null) return undefined;
  const { arrived, began } = timing;
  return { download: arrived - start, wait: began - arrived, run: Math.max(0, end - began - inspector) };
}

/** Whether a pause between its turn and its run is the script's own cost. */
export function takesCompiling({ detail, size }: Span): boolean {
  return detail !== undefined && (size ?? Infinity) >= WORTH_COMPILING;
}

/** What a span took by itself: without the inspector's work, and for a script without its wait. */
export function timeTaken(span: Span, now: number): number {
  const phases = phasesOf(span);
  if (phases) return phases.download + phases.run;
  return Math.max(0, (span.end ?? now) - span.start - (span.inspector ?? 0));
}

const scriptsByEnd = cached((spans: Span[]) => {
  const scripts = spans.filter(({ timing }) => timing).sort((a, b) => (a.end ?? 0) - (b.end ?? 0));
  const documents = groupBy(scripts, ({ document }) => document);
  const positions = new Map<string, number>();
  for (const list of documents.values()) list.forEach(({ id }, position) => positions.set(id, position));
  return { documents, positions };
});

/** What took most of a script's wait: a file's name, or a phrase. */
export function waitedFor({ spans }: Model, script: Span): string | undefined {
  if (!script.timing) return undefined;
  const { arrived, began, styleSheet } = script.timing;
  if (began - arrived < NOTICEABLE_WAIT) return undefined;
  const { documents, positions } = scriptsByEnd(spans);
  const scripts = documents.get(script.document) ?? [];
  const causes = new Map<string, number>();
  let cursor = began;
  const blame = (cause: string, from: number): void => {
    const start = Math.min(cursor, Math.max(from, arrived));
    causes.set(cause, (causes.get(cause) ?? 0) + cursor - start);
    cursor = start;
  };

  let position = (positions.get(script.id) ?? 0) - 1;
  const previousEnd = (): number => scripts[position]?.end ?? 0;
  if (script.module && scripts[position]?.runs === 'imported' && previousEnd() > arrived) {
    return 'its imports';
  }
  if (styleSheet) blame(fileName(styleSheet.path), previousEnd());
  blame(
    script.runs === 'deferred' && !scripts[position]?.runs ? 'the rest of the page' : 'the browser',
    previousEnd(),
  );
  for (let other = scripts[position]; other?.timing && cursor > arrived; other = scripts[position]) {
    position--;
    const name = other.detail === undefined ? 'an inline script' : other.name;
    if (other.runs === 'imported') blame('the browser', previousEnd());
    else {
      blame(name, other.timing.began);
      // An async script waits for no download but its own, and none waits for its download.
      const inOrder = script.runs !== 'async' && other.runs !== 'async';
      const sheet = other.timing.styleSheet;
      blame(inOrder ? (sheet ? fileName(sheet.path) : name) : 'the browser', previousEnd());
    }
  }
  return [...causes].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** `1.1 MB, cached` */
export function describeFile({ size, cache }: Span): string {
  return [size !== undefined && formatSize(size), cache && cache !== 'miss' && 'cached']
    .filter(Boolean)
    .join(', ');
}

/** `download 12 ms, wait 1.50 s for slow.js, run 3 ms` */
export function describePhases(model: Model, script: Span): string | undefined {
  const phases = phasesOf(script);
  if (!phases) return undefined;
  const cause = waitedFor(model, script);
  return [
    script.detail !== undefined && `download ${formatDuration(phases.download)}`,
    cause && `wait ${formatDuration(phases.wait)} for ${cause}`,
    script.runs !== 'imported' && `run ${formatDuration(phases.run)}`,
  ]
    .filter(Boolean)
    .join(', ');
}
