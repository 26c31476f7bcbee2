// Which hooks were still waiting for something when another hook, or one of the sketch's functions, began.
import { distinct, groupBy } from '../collections.ts';
import { cachedWhileDrawing } from '../fold/cached-while-drawing.ts';
import type { Model, Span } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';

/** An async hook that waits for nothing still ends a moment after the others of its stage have run. */
const SETTLING = 2;

/** Without an addon, the stage is one of the sketch's own functions. */
export type Overlapped = Pick<Span, 'addon'> & { stage: string };

export const overlapKey = (addon: string | undefined, stage: string): string => `${addon} ${stage}`;

/** For each `overlapKey`, what ran at the same time. */
export const hookOverlaps = cachedWhileDrawing((model: Model): Map<string, Overlapped[]> => {
  const core = new Set(model.addons.flatMap(({ id, core: isCore }) => (isCore ? id : [])));
  const waits = new Set(
    model.addons.flatMap(({ hooks }) => hooks.flatMap((hook) => (hook.waits ? hook.id : []))),
  );
  const isRun = ({ kind, name, addon }: Span): boolean =>
    kind === 'hook'
      ? addon !== undefined && !core.has(addon)
      : kind === 'stage' && /^(preload|setup|draw)$/.test(name);
  const pairs = new Map<string, Map<string, Overlapped>>();
  const note = (one: Span, other: Span): void => {
    const key = overlapKey(one.addon, one.name);
    const others = pairs.get(key) ?? new Map<string, Overlapped>();
    pairs.set(
      key,
      others.set(overlapKey(other.addon, other.name), { addon: other.addon, stage: other.name }),
    );
  };

  for (const runs of groupBy(model.spans.filter(isRun), ({ sketch }) => sketch).values()) {
    for (const [place, run] of runs.entries()) {
      if (!waits.has(run.hook ?? '')) continue;
      const end = run.end ?? Infinity;
      const stageMates = runs.filter(({ name }) => name === run.name);
      const allStarted = distinct(
        stageMates.map((mate) => (waits.has(mate.hook ?? '') ? mate.start : (mate.end ?? mate.start))),
      );
      if (end <= Math.max(...allStarted) + SETTLING) continue;
      for (const later of runs.slice(place + 1)) {
        if (
          later.start >= end ||
          later.addon === run.addon ||
          indexOf(model).ancestors(later).includes(run)
        ) {
          continue;
        }
        note(run, later);
        note(later, run);
      }
    }
  }
  return new Map([...pairs].map(([key, others]) => [key, [...others.values()]]));
});
