// A page may make and remove sketches for ever, so only some of the removed ones stay in the log.
import type { TraceEvent } from '../../trace/events.ts';
import { REMOVED_SKETCHES_KEPT } from '../../trace/protocol.ts';

/** The sketches to keep, or nothing if that is all of them. Of those removed: the first, the latest, and troubled ones. */
export function sketchesToKeep(
  events: Iterable<TraceEvent>,
): { kept: number[]; dropped: number } | undefined {
  const all = new Set<number>();
  const removed: number[] = [];
  const owners = new Map<number, number | undefined>();
  const troubled = new Set<number | undefined>();
  for (const event of events) {
    if (event.type === 'sketch') all.add(event.id);
    else if (event.type === 'sketch-removed') removed.push(event.sketch);
    else if (event.type === 'span' || event.type === 'listener') owners.set(event.id, event.sketch);
    else if (event.type === 'span-end' && event.state === 'rejected') troubled.add(owners.get(event.span));
    else if (event.type === 'listener-end' && event.left) troubled.add(owners.get(event.listener));
    else if (event.type === 'remove-called' && event.early) troubled.add(event.sketch);
  }
  const between = removed.slice(REMOVED_SKETCHES_KEPT, -REMOVED_SKETCHES_KEPT);
  const spared = between.filter((id) => troubled.has(id)).slice(0, REMOVED_SKETCHES_KEPT);
  const dropped = between.filter((id) => !spared.includes(id) && all.delete(id)).length;
  return dropped ? { kept: [...all], dropped } : undefined;
}
