// An addon's name is its declared name; else its file's name, when that file is one library; else its function's.
import { distinct, groupBy } from '../collections.ts';
import type { EventOf } from '../events.ts';
import { packageOf } from '../files/bundle-names.ts';
import { INLINE_SCRIPT, libraryName } from '../files/file-names.ts';
import type { Addon } from '../model.ts';
import { MAX_ADDONS_PER_DOCUMENT } from '../protocol.ts';
import { joinStatements } from './bundled-addons.ts';
import type { DocumentFacts } from './document-facts.ts';

const CORE_NAME = 'p5 core';
const UNKNOWN_NAME = 'unidentified addon';
const LONGEST_MINIFIED_NAME = 3;

export interface Registration {
  event: EventOf<'addon'>;
  place?: EventOf<'addon-source'>;
  /** Its file holds this addon and nothing else: no p5, no sketch and no second addon. */
  ownsFile: boolean;
  /** The addon that this registration is part of, which is itself unless it is a library's loose code. */
  partOf?: number;
  /** Its place among the addons of bundles that have no source map, counted from 1. */
  number?: number;
}

export function readRegistrations(facts: DocumentFacts): Registration[] {
  const places = facts.latest('addon-source', (event) => event.addon);
  const mixedFiles = new Set([
    ...[...facts.all('runtime'), ...facts.all('sketch')].map(({ source }) => source?.url),
    ...facts.all('sketch-file').map(({ url }) => url),
  ]);
  const registrations = facts
    .introduced('addon')
    .slice(0, MAX_ADDONS_PER_DOCUMENT)
    .map((event): Registration => ({
      event,
      place: places.get(event.id),
      ownsFile: false,
      partOf: event.id,
    }));

  const statements = registrations.flatMap((registration) => {
    const { event, place } = registration;
    return place?.bundled && event.via === 'script' && !event.core
      ? Object.assign(registration, { place })
      : [];
  });
  for (const statement of statements) statement.partOf = undefined;
  for (const addon of joinStatements(facts, statements, (url) => mixedFiles.has(url))) {
    for (const statement of addon) Object.assign(statement, { partOf: addon[0]?.event.id });
  }
  const unmapped = registrations.filter(
    ({ event, place, partOf }) => place?.bundled && !place.source.ran && !event.core && partOf === event.id,
  );
  for (const [index, registration] of unmapped.entries()) registration.number = index + 1;

  const candidates = registrations.filter(
    ({ event, place }) =>
      !event.core && place && !mixedFiles.has(place.source.url) && (!place.bundled || place.source.ran),
  );
  for (const sameFile of groupBy(candidates, ({ place }) => place?.evaluation).values()) {
    const ids = new Set<number | undefined>(sameFile.map(({ event }) => event.id));
    const outermost = sameFile.filter(({ event }) => event.via === 'registerAddon' && !ids.has(event.parent));
    const loose = sameFile.filter(({ event }) => event.via === 'script');
    const library = outermost[0] ?? loose.find(({ partOf }) => partOf !== undefined);
    if (!library || outermost.length > 1) continue;
    library.ownsFile = !library.place?.inline;
    for (const part of loose) part.partOf = library.event.id;
  }
  return registrations;
}

export function nameOf(
  { event, place, ownsFile, number }: Registration,
  facts: DocumentFacts,
  parts: Pick<Addon, 'hooks' | 'adds'>,
): string {
  if (event.declared?.name) return event.declared.name;
  if (event.core) return event.via === 'script' ? CORE_NAME : moduleName(event.functionName, parts.adds);

  const file = place && (place.inline ? INLINE_SCRIPT : fileTitle(facts.path(place.source.url), place));
  if (ownsFile && file) return file;
  // Where there is no addon function, as on 1.x, a lone hook's name stands in for it.
  const hookNames = event.via === 'script' ? parts.hooks.flatMap((hook) => hook.functionName ?? []) : [];
  const [hookName, secondHookName] = distinct(hookNames);
  const functionName = event.functionName ?? (secondHookName === undefined ? hookName : undefined);
  const isTelling = (name: string): boolean =>
    name.length > LONGEST_MINIFIED_NAME && !name.startsWith('bound ');
  if (functionName && (!number || isTelling(functionName))) return functionName;
  if (number) {
    // Minifying leaves the names of members alone.
    const member = parts.adds.find(({ path }) => !path.startsWith('_'))?.path;
    return `bundled addon ${number}${member ? ` (${member})` : ''}`;
  }
  if (!file) return UNKNOWN_NAME;
  const needsLine =
    (place.inline || place.bundled || event.via === 'registerAddon') && place.source.line !== undefined;
  return needsLine ? `${file}:${place.source.line}` : file;
}

/** Among the modules of a build, a file's name alone may say nothing. */
function fileTitle(path: string, { source }: EventOf<'addon-source'>): string {
  const name = libraryName(path);
  if (!source.ran || /^p5/i.test(name)) return name;
  const folder = /\/(?!src\/)([^/:]+)\/index\.\w+$/.exec(path)?.[1];
  return packageOf(path) ?? folder ?? name;
}

/** Bundling gives p5's modules suffixes, as in `environment$1`, and minifying leaves a letter or two. */
function moduleName(functionName: string = '', adds: Addon['adds']): string {
  if (functionName.length > 2) return functionName.replace(/(?<=.)\$\d+$/, '');
  const member = adds.find(({ path }) => /^[a-z]/.test(path));
  return member ? `${member.path} module` : 'p5 module';
}
