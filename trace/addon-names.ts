// An addon's name is its declared name; else its file's name, when that file is one library; else its function's.
import { distinct, groupBy } from './collections.ts';
import type { DocumentFacts } from './document-facts.ts';
import type { EventOf } from './events.ts';
import { INLINE_SCRIPT, libraryName } from './file-names.ts';
import type { Addon } from './model.ts';
import { MAX_ADDONS_PER_DOCUMENT } from './protocol.ts';

const CORE_NAME = 'p5 core';
const UNKNOWN_NAME = 'unidentified addon';

export interface Registration {
  event: EventOf<'addon'>;
  place?: EventOf<'addon-source'>;
  /** Its file holds this addon and nothing else: no p5, no sketch and no second addon. */
  ownsFile: boolean;
  /** The addon that this registration is part of, which is itself unless it is a library's loose code. */
  partOf: number;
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

  const candidates = registrations.filter(
    ({ event, place }) => !event.core && place && !mixedFiles.has(place.source.url),
  );
  for (const sameFile of groupBy(candidates, ({ place }) => place?.evaluation).values()) {
    const ids = new Set<number | undefined>(sameFile.map(({ event }) => event.id));
    const outermost = sameFile.filter(({ event }) => event.via === 'registerAddon' && !ids.has(event.parent));
    const loose = sameFile.filter(({ event }) => event.via === 'script');
    const library = outermost[0] ?? loose[0];
    if (!library || outermost.length > 1) continue;
    library.ownsFile = !library.place?.inline;
    for (const part of loose) part.partOf = library.event.id;
  }
  return registrations;
}

export function nameOf(
  { event, place, ownsFile }: Registration,
  facts: DocumentFacts,
  parts: Pick<Addon, 'hooks' | 'adds'>,
): string {
  if (event.declared?.name) return event.declared.name;
  if (event.core) return event.via === 'script' ? CORE_NAME : moduleName(event.functionName, parts.adds);

  const file = place && (place.inline ? INLINE_SCRIPT : libraryName(facts.path(place.source.url)));
  if (ownsFile && file) return file;
  // Where there is no addon function, as on 1.x, a lone hook's name stands in for it.
  const hookNames = event.via === 'script' ? parts.hooks.flatMap((hook) => hook.functionName ?? []) : [];
  const [hookName, secondHookName] = distinct(hookNames);
  const functionName = event.functionName ?? (secondHookName === undefined ? hookName : undefined);
  if (functionName) return functionName;
  if (!file) return UNKNOWN_NAME;
  const needsLine = (place.inline || event.via === 'registerAddon') && place.source.line !== undefined;
  return needsLine ? `${file}:${place.source.line}` : file;
}

/** Bundling gives p5's modules suffixes, as in `environment$1`, and minifying leaves a letter or two. */
function moduleName(functionName: string = '', adds: Addon['adds']): string {
  if (functionName.length > 2) return functionName.replace(/(?<=.)\$\d+$/, '');
  const member = adds.find(({ path }) => /^[a-z]/.test(path));
  return member ? `${member.path} module` : 'p5 module';
}
