// What an addon does to p5 and the page, besides its hooks and members.
import { groupBy } from '../collections.ts';
import type { Source } from '../files/source.ts';
import type { DocumentFacts } from '../fold/document-facts.ts';

export interface Decorator {
  /** `registerDecorator` or `decorateHelper`. */
  api: string;
  pattern: string;
  /** Absent until p5 applies it, as it builds the next sketch. */
  matched?: string[];
  source?: Source;
}

export interface Listener {
  event: string;
  /** `window`, `document`, `<canvas>`, or the name of a class. */
  target: string;
  /** Absent for one that was attached as the addon loaded. */
  sketch?: string;
  stage?: string;
  /** What ends it: the sketch's `_removeSignal`, another signal, or its first event. */
  until?: 'remove' | 'signal' | 'once';
  /** `left` is still there after its sketch was removed. */
  state: 'attached' | 'gone' | 'left';
  source?: Source;
}

interface CustomAction {
  name: string;
  sketch: string;
  defined: boolean;
  source?: Source;
}

interface ApiUse {
  api: string;
  /** The addon looked for it, and this p5 lacks it. */
  missing: boolean;
  /** Its text asks whether p5 has it. */
  tested: boolean;
  source?: Source;
}

export interface Footprint {
  decorators: Decorator[];
  listeners: Listener[];
  actions: CustomAction[];
  apiUses: ApiUse[];
  /** Keys of `lifecycles` that p5 2.x has ignored. */
  ignoredHooks: { stage: string; source?: Source }[];
}

export const NO_FOOTPRINT: Footprint = {
  decorators: [],
  listeners: [],
  actions: [],
  apiUses: [],
  ignoredHooks: [],
};

export function foldFootprints(
  facts: DocumentFacts,
  resolve: (addon: number) => string | undefined,
): (addon: string) => Footprint {
  function byAddon<Event extends { addon: number }>(events: Iterable<Event>): (addon: string) => Event[] {
    const groups = groupBy(events, ({ addon }) => resolve(addon));
    return (addon) => groups.get(addon) ?? [];
  }
  const decorators = byAddon(facts.latest('decorator', ({ id }) => id).values());
  const listeners = byAddon(facts.all('listener'));
  const ends = facts.latest('listener-end', ({ listener }) => listener);
  const actions = byAddon(
    facts.latest('custom-action', ({ addon, sketch, name }) => `${addon} ${sketch} ${name}`).values(),
  );
  const apiUses = byAddon(facts.all('api-use'));
  const ignoredHooks = byAddon(facts.all('unknown-hook'));

  return (addon) => ({
    decorators: decorators(addon).map(({ api, pattern, matched, source }) => ({
      api,
      pattern,
      matched,
      source: facts.source(source),
    })),
    listeners: withoutRepeats(
      listeners(addon).map(({ id, event, target, sketch, stage, until, source }) => ({
        event,
        target,
        sketch: facts.id(sketch),
        stage,
        until,
        state: !ends.has(id) ? 'attached' : ends.get(id)?.left ? 'left' : 'gone',
        source: facts.source(source),
      })),
    ),
    actions: actions(addon).map(({ name, sketch, defined, source }) => ({
      name,
      sketch: facts.id(sketch),
      defined,
      source: facts.source(source),
    })),
    apiUses: apiUses(addon).map(({ api, missing = false, tested = false, source }) => ({
      api,
      missing,
      tested,
      source: facts.source(source),
    })),
    ignoredHooks: ignoredHooks(addon).map(({ stage, source }) => ({ stage, source: facts.source(source) })),
  });
}

/** One line that runs many times is listed once. */
function withoutRepeats(listeners: Listener[]): Listener[] {
  return [
    ...new Map(
      listeners.map((listener) => [JSON.stringify({ ...listener, sketch: undefined }), listener]),
    ).values(),
  ];
}
