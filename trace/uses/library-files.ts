// Which libraries to read for what they use, and when.
import { distinct } from '../collections.ts';
import { didNotArrive, filesOf, type PageFile } from '../files/page-files.ts';
import type { WantedFile } from '../files/wanted-files.ts';
import type { Model, PageDocument } from '../model.ts';
import { WAIT_FOR_A_SKETCH } from '../protocol.ts';
import { isPublic, publicMembers } from './public-names.ts';

const MAX_LIBRARIES = 100;

/** The names that the page's other scripts have made. */
export interface Offered {
  globals: string[];
  /** Of p5, as code would spell them: `loadSound`, `p5.Oscillator`. */
  members: string[];
}

export interface FileToRead extends WantedFile {
  /** For a library. */
  offered?: Offered;
}

/** Adds each library to the files that are wanted for other reasons. */
export function withLibraries(model: Model, wanted: WantedFile[]): FileToRead[] {
  const files = new Map<string, FileToRead>(wanted.map((file) => [`${file.document} ${file.url}`, file]));
  for (const { id: document } of model.documents.filter((candidate) => hasStarted(model, candidate))) {
    const all = filesOf(model, document);
    const made = all.map((file) => ({ file, names: namesMadeBy(model, file) }));
    for (const library of all.filter(canBeRead).slice(0, MAX_LIBRARIES)) {
      const { url, script } = library;
      const key = `${document} ${url}`;
      const file = files.get(key) ?? {
        document,
        url,
        kind: script?.module ? 'module' : 'classic',
        whole: false,
        names: [],
      };
      const fromOthers = (kind: keyof Offered): string[] =>
        distinct(made.flatMap(({ file: other, names }) => (other === library ? [] : names[kind])));
      files.set(key, {
        ...file,
        offered: { globals: fromOthers('globals'), members: fromOthers('members') },
      });
    }
  }
  return [...files.values()];
}

/** Reading waits until it can no longer slow start-up, and until the hooks have made their names. */
function hasStarted(
  { runtimes, sketches, now }: Model,
  { id, partial, loadedAt, ended }: PageDocument,
): boolean {
  if (partial || !runtimes.some(({ document }) => document === id)) return false;
  return (
    ended ||
    sketches.some(({ document, firstFrameAt }) => document === id && firstFrameAt !== undefined) ||
    (loadedAt !== undefined && now - loadedAt > WAIT_FOR_A_SKETCH)
  );
}

function canBeRead({ role, url, script }: PageFile): boolean {
  const hasRun = script !== undefined && script.state !== 'pending' && !didNotArrive(script);
  return role === 'library' && hasRun && /^(https?|blob|file):/.test(url);
}

function namesMadeBy({ addons }: Model, { role, document, url, globals }: PageFile): Offered {
  const members = addons.flatMap(({ core, source, adds }) =>
    !core && source?.document === document && source.url === url ? publicMembers(adds) : [],
  );
  return { globals: role === 'library' ? globals.filter(isPublic) : [], members };
}
