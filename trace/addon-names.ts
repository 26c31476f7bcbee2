// An addon's name is its declared name; else its file's name, when that file is one library; else its function's.
import { distinct, groupBy } from './collections.ts';
import type { DocumentFacts } from './document-facts.ts';
import type { EventOf } from './events.ts';
import { libraryName } from './file-names.ts';

export const CORE_NAME = 'p5 core';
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
  const registrations = facts.introduced('addon').map((event): Registration => ({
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

/** `hookNames` stand in for the function's name where there is no addon function, as on 1.x. */
export function nameOf(
  { event, place, ownsFile }: Registration,
  facts: DocumentFacts,
  hookNames: string[],
): string {
  if (event.declared?.name) return event.declared.name;
  // Bundling p5 gives its modules suffixes such as `environment$1`.
  if (event.core)
    return (
      event.functionName?.replace(/(?<=.)\$\d+$/, '') ?? (event.via === 'script' ? CORE_NAME : 'p5 module')
    );

  const file = place && (place.inline ? 'inline script' : libraryName(facts.path(place.source.url)));
  if (ownsFile && file) return file;
  const [hookName, secondHookName] = event.via === 'script' ? distinct(hookNames) : [];
  const functionName = event.functionName ?? (secondHookName === undefined ? hookName : undefined);
  if (functionName) return functionName;
  if (!file) return UNKNOWN_NAME;
  const needsLine = (place.inline || event.via === 'registerAddon') && place.source.line !== undefined;
  return needsLine ? `${file}:${place.source.line}` : file;
}
