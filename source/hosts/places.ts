// Rewriting the places in a log.
import type { SourceLocation, TraceEvent } from '../../trace/events.ts';

/** Gives nothing for a place that the user should not see. */
export type PlaceChange = (place: SourceLocation) => SourceLocation | undefined;

/** Visits each `source` and each frame of a `stack`, however deep. What has not changed stays the same object. */
export function withPlaces<Value>(value: Value, change: PlaceChange): Value {
  if (typeof value !== 'object' || value === null) return value;
  const before = Object.entries(value as Record<string, unknown>);
  const after = before.map(([key, part]): [string, unknown] => {
    if (key === 'source' && part) return [key, change(part as SourceLocation)];
    if (key !== 'stack' || !part) return [key, withPlaces(part, change)];
    const frames = part as SourceLocation[];
    const changed = frames.map((frame) => change(frame));
    return [key, changed.every((frame, at) => frame === frames[at]) ? part : changed.filter(Boolean)];
  });
  if (after.every(([, part], at) => part === before[at]?.[1])) return value;
  return (Array.isArray(value) ? after.map(([, part]) => part) : Object.fromEntries(after)) as Value;
}

/** Rewrites each event once, since a live log is asked for at every batch. Make a new one when more is known. */
export function eventRewriter(
  rewrite: (event: TraceEvent) => TraceEvent | undefined,
): (events: readonly TraceEvent[]) => TraceEvent[] {
  const done = new WeakMap<TraceEvent, TraceEvent | undefined>();
  return (events) =>
    events.flatMap((event) => {
      if (!done.has(event)) done.set(event, rewrite(event));
      return done.get(event) ?? [];
    });
}
