import { nameOf, readRegistrations } from './addon-names.ts';
import { groupBy } from './collections.ts';
import type { DocumentFacts } from './document-facts.ts';
import type { Member } from './events.ts';
import { libraryName } from './file-names.ts';
import type { Addon, AddonMember, Hook, Mechanism, Span } from './model.ts';

// How browsers word a script's failure to reach p5, or an API of the other major version.
const TRIED_TO_EXTEND_P5 = /\bp5 is not defined|\bregister(Addon|Method|PreloadMethod|PromisePreload)\b/;

export interface FoldedAddons {
  addons: Addon[];
  /** The model's id for an addon id in the log. */
  resolve: (local: number | undefined) => string | undefined;
}

export function foldAddons(facts: DocumentFacts): FoldedAddons {
  const registrations = readRegistrations(facts);
  const partOf = new Map<number | undefined, number>(
    registrations.map((part) => [part.event.id, part.partOf]),
  );
  const resolve = (local: number | undefined): string | undefined => facts.id(partOf.get(local));
  const byAddon = <Event extends { addon: number }>(events: Event[]): Map<string | undefined, Event[]> =>
    groupBy(events, (event) => resolve(event.addon));

  const hookEvents = byAddon(facts.introduced('hook'));
  const removals = facts.latest('hook-removed', (event) => event.hook);
  const memberEvents = byAddon(facts.all('members'));
  const preloadEvents = byAddon(facts.all('preload-method'));
  const errorEvents = byAddon(facts.all('addon-error'));
  const apis = new Map(facts.all('runtime').map(({ id, api }) => [id, api]));

  const members = (list: Member[]): AddonMember[] =>
    [...groupBy(list, ({ path }) => path)].map(([path, [first]]) => ({
      path,
      source: facts.source(first?.source),
    }));

  const addons = registrations
    .filter((registration) => registration.partOf === registration.event.id)
    .map((registration): Addon => {
      const { event, place } = registration;
      const id = facts.id(event.id);
      const hooks = (hookEvents.get(id) ?? []).map((hook): Hook => ({
        id: facts.id(hook.id),
        stage: hook.stage,
        sequence: hook.seq,
        sketch: facts.id(hook.sketch),
        functionName: hook.functionName,
        source: facts.source(hook.source),
        registeredAt: facts.time(hook.t),
        removedAt: facts.time(removals.get(hook.id)?.t),
      }));
      const changes = memberEvents.get(id) ?? [];
      const adds = members(changes.flatMap((change) => change.adds));
      const added = new Set(adds.map(({ path }) => path));
      const overrides = members(changes.flatMap((change) => change.overrides)).filter(
        ({ path }) => !added.has(path),
      );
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
        name: nameOf(registration, facts, { hooks, adds }),
        core: event.core,
        parent: resolve(event.parent),
        mechanisms,
        source: facts.source(place?.source),
        declared: event.declared,
        registeredAt: facts.time(event.t),
        hooks,
        adds,
        overrides,
        preloadMethods,
        error: errorEvents.get(id)?.[0]?.reason,
      };
    });
  return { addons, resolve };
}

/** Notes which addons' scripts threw, and adds the scripts that tried to extend p5 and threw before they could. */
export function withFailedScripts(addons: Addon[], spans: Span[]): Addon[] {
  const failures = new Map(
    spans
      .filter(({ kind, state, detail }) => kind === 'script' && state === 'rejected' && detail !== undefined)
      .map((span) => [span.source?.url, span]),
  );
  failures.delete(undefined);
  const known = addons.map((addon) => {
    const failure = addon.core ? undefined : failures.get(addon.source?.url);
    return failure ? { ...addon, error: failure.reason ?? addon.error } : addon;
  });
  for (const addon of addons) failures.delete(addon.source?.url);

  const unregistered = [...failures.values()]
    .filter(({ reason }) => TRIED_TO_EXTEND_P5.test(reason ?? ''))
    .map((span): Addon => ({
      id: span.id,
      document: span.document,
      name: libraryName(span.detail ?? span.name),
      core: false,
      mechanisms: [],
      source: span.source,
      registeredAt: span.end ?? span.start,
      hooks: [],
      adds: [],
      overrides: [],
      preloadMethods: [],
      error: span.reason,
    }));
  return [...known, ...unregistered].sort((a, b) => a.registeredAt - b.registeredAt);
}
