import { groupBy } from '../collections.ts';
import type { EventOf } from '../events.ts';
import { foldFootprints } from '../footprint/footprint.ts';
import type { Addon, AddonMember, Hook, Mechanism } from '../model.ts';
import { nameOf, readRegistrations, type Registration } from './addon-names.ts';
import type { DocumentFacts } from './document-facts.ts';

export interface FoldedAddons {
  addons: Addon[];
  /** The model's id for an addon id in the log. */
  resolve: (local: number | undefined) => string | undefined;
}

export function foldAddons(facts: DocumentFacts): FoldedAddons {
  const registrations = readRegistrations(facts);
  const partOf = new Map<number | undefined, number | undefined>(
    registrations.map((part) => [part.event.id, part.partOf]),
  );
  const resolve = (local: number | undefined): string | undefined => facts.id(partOf.get(local));
  const byAddon = <Event extends { addon: number }>(events: Event[]): Map<string | undefined, Event[]> =>
    groupBy(events, (event) => resolve(event.addon));

  const hookEvents = byAddon(facts.introduced('hook'));
  const removals = facts.latest('hook-removed', (event) => event.hook);
  const waiting = facts.latest('hook-waits', (event) => event.hook);
  const memberEvents = byAddon(facts.all('members'));
  const preloadEvents = byAddon(facts.all('preload-method'));
  const errorEvents = byAddon(facts.all('addon-error'));
  const footprintOf = foldFootprints(facts, resolve);
  const apis = new Map(facts.all('runtime').map(({ id, api }) => [id, api]));

  const members = (events: EventOf<'members'>[], kind: 'adds' | 'overrides'): AddonMember[] => {
    const all = events.flatMap(({ seq, [kind]: list }) =>
      list.map((member) => ({ ...member, source: facts.source(member.source), sequence: seq })),
    );
    return [...groupBy(all, ({ path }) => path).values()].flatMap((samePath) => samePath.slice(0, 1));
  };
  const declarations = facts.latest('addon-declared', (event) => event.addon);
  // A second copy of 2.x registers some of its modules on the first.
  const inOtherCopy = ({ event, place }: Registration): boolean =>
    facts
      .all('runtime')
      .some(
        ({ id, seq, source }) =>
          id !== event.runtime && place !== undefined && source?.url === place.source.url && event.seq < seq,
      );

  const addons = registrations
    .filter((registration) => registration.partOf === registration.event.id)
    .map((registration): Addon => {
      const { place } = registration;
      const declaration = declarations.get(registration.event.id) ?? registration.event;
      const event = { ...registration.event, declared: declaration.declared };
      const id = facts.id(event.id);
      const hooks = (hookEvents.get(id) ?? []).map((hook): Hook => ({
        id: facts.id(hook.id),
        stage: hook.stage,
        sequence: hook.seq,
        sketch: facts.id(hook.sketch),
        functionName: hook.functionName,
        waits: waiting.has(hook.id),
        source: facts.source(hook.source),
        registeredAt: facts.time(hook.t),
        removedAt: facts.time(removals.get(hook.id)?.t),
      }));
      const changes = memberEvents.get(id) ?? [];
      const adds = members(changes, 'adds');
      const added = new Set(adds.map(({ path }) => path));
      const overrides = members(changes, 'overrides').filter(({ path }) => !added.has(path));
      const preloadMethods = (preloadEvents.get(id) ?? []).map(({ name }) => name);

      const mechanisms: Mechanism[] = [];
      if (event.via === 'registerAddon') mechanisms.push('registerAddon');
      if (apis.get(event.runtime) === 1 && hooks.length) mechanisms.push('registerMethod');
      if (preloadMethods.length) mechanisms.push('registerPreloadMethod');
      if (event.via === 'script' && (adds.length || overrides.length)) mechanisms.push('assignment');

      return {
        id,
        document: facts.document,
        runtime: facts.id(event.runtime),
        name: nameOf({ ...registration, event }, facts, { hooks, adds }),
        core: event.core || inOtherCopy(registration),
        parent: resolve(event.parent),
        mechanisms,
        source: facts.source(place?.source),
        evaluation: place?.evaluation,
        bundled: place?.bundled,
        stack: place?.stack && facts.stack(place.stack),
        repeats: resolve(event.repeats),
        declared: event.declared && { ...event.declared, sequence: declaration.seq },
        registeredAt: facts.time(event.t),
        hooks,
        adds,
        overrides,
        preloadMethods,
        footprint: footprintOf(id),
        error: errorEvents.get(id)?.[0]?.reason,
      };
    });
  return { addons, resolve };
}
