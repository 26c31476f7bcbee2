// Who uses whose names, going by the files' text and by what the addons were seen to read.
import { groupBy, indexById } from '../collections.ts';
import { filesOf, type PageFile } from '../files/page-files.ts';
import { cachedWhileDrawing } from '../fold/cached-while-drawing.ts';
import type { Taken } from '../log/file-facts.ts';
import type { Addon, Model, Source } from '../model.ts';
import { partiesOf, type Party } from './parties.ts';
import { Providers } from './providers.ts';

export interface UsedName {
  name: string;
  /** The first line that uses it. */
  source?: Source;
}

export interface Usage {
  id: string;
  user: Party;
  provider: Party;
  names: UsedName[];
}

type Sighting = Pick<Usage, 'user' | 'provider'> & UsedName;

const BUILT_INS = [[], '', new Map(), new Set(), Promise.resolve(), () => {}].map(
  (value) => Object(value) as object,
);

export const usesOf = cachedWhileDrawing((model): Usage[] => {
  const parties = partiesOf(model);
  const sightings = [
    ...[...groupBy(parties, ({ document }) => document)].flatMap(([document, own]) =>
      written(model, document, own),
    ),
    ...observed(model, indexById(parties)),
    // Two copies of one library share all their names, which says nothing more.
  ].filter(({ user, provider }) => user.name !== provider.name || user.kind !== provider.kind);

  return [...groupBy(sightings, ({ user, provider }) => `${user.id}>${provider.id} uses`)].map(
    ([id, all]) => {
      const [{ user, provider }] = all as [Sighting];
      const firsts = [...groupBy(all, ({ name }) => name).values()].flatMap((same) => same.slice(0, 1));
      return { id, user, provider, names: firsts.map(({ name, source }) => ({ name, source })) };
    },
  );
});

function written(model: Model, document: string, parties: Party[]): Sighting[] {
  const providers = new Providers(model, parties);
  const owners = new Map(parties.flatMap((party) => party.files.map((file) => [file, party] as const)));
  const addonsByUrl = groupBy(parties, ({ addon }) => addon?.source?.url);
  const files = filesOf(model, document);
  const ownMethods = new Set(files.flatMap(({ facts }) => (facts?.functions ?? []).map(({ name }) => name)));

  return files.flatMap((file) => {
    const owner = owners.get(file);
    const userOf = ({ addonAt }: Taken): Party | undefined => {
      if (addonAt === undefined || owner?.kind === 'addon') return owner;
      const inFile = addonsByUrl.get(file.url) ?? [];
      const there = inFile.filter(({ addon }) => addon && linesOf(addon).includes(addonAt));
      // On one minified line they cannot be told apart.
      return there.length === 1 ? there[0] : inFile.length === 1 ? inFile[0] : undefined;
    };
    const named = (file.facts?.links?.takes ?? []).flatMap((taken) => {
      const user = taken.tested ? undefined : userOf(taken);
      const name = taken.from === 'p5' ? `p5.${taken.name}` : taken.name;
      const source = sourceIn(file, taken.line);
      return user ? providers.of(taken, file).map((provider) => ({ user, provider, name, source })) : [];
    });
    // What a method is called on is not known, so it counts only if nothing else has one of that name.
    const methods = (file.facts?.uses ?? []).flatMap(({ name, of, called, lines: [line] }) => {
      if (!owner || of === undefined || !called || ownMethods.has(name)) return [];
      if (BUILT_INS.some((value) => name in value) || providers.isGlobal(of)) return [];
      return providers
        .ofMethod(name)
        .map((provider) => ({ user: owner, provider, name, source: sourceIn(file, line) }));
    });
    return [...named, ...methods].sort((a, b) => (a.source.line ?? 0) - (b.source.line ?? 0));
  });
}

function observed({ edges }: Model, parties: Map<string, Party>): Sighting[] {
  return edges.flatMap((edge) => {
    const [user, provider] = [parties.get(edge.to), parties.get(edge.from)];
    if (edge.kind !== 'observed' || !user || !provider) return [];
    return edge.evidence.flatMap(({ space, key, read: { source } }) =>
      space === 'canvas' ? [] : { user, provider, name: space === 'static' ? `p5.${key}` : key, source },
    );
  });
}

function linesOf({ source, hooks, adds, overrides }: Addon): (number | undefined)[] {
  return [source?.line, ...[...hooks, ...adds, ...overrides].map((part) => part.source?.line)];
}

export function sourceIn({ document, url, script }: PageFile, line?: number): Source {
  return { document, url, path: script?.source?.path ?? url, line };
}
