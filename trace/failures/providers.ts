// Which of the page's files has, or would have had, a name.
import { libraryName } from '../files/file-names.ts';
import { didNotArrive, filesOf, type PageFile } from '../files/page-files.ts';
import type { Model } from '../model.ts';
import { has } from '../names/look-up.ts';
import { P5_ADDRESS } from '../protocol.ts';
import type { MissingName } from './missing-name.ts';

const SHARED_OBJECT = /^(window|globalThis|self|prototype|fn|p5)$/;

/** As the table would spell it, first as a member and then by itself. */
const spellingsOf = ({ name, of }: MissingName): string[] => (of ? [`${of}.${name}`, name] : [name]);

/** Its text, its run or the table says so. */
export function provides({ names }: Model, file: PageFile, missing: MissingName): boolean {
  const { name, of } = missing;
  const { facts, addon, library, globals, role } = file;
  const releases = names?.libraries.filter((other) => other.name === library?.name) ?? [];
  const isShared = (owner: string | undefined): boolean =>
    role === 'library' ? owner !== undefined : owner !== undefined && SHARED_OBJECT.test(owner);
  return Boolean(
    globals.includes(of ?? name) ||
    addon?.adds.some(({ path }) => spellingsOf(missing).includes(path)) ||
    releases.some((release) => spellingsOf(missing).some((spelling) => has(release, spelling))) ||
    facts?.declarations.some((made) => made.name === name && made.scope === 'global' && !of) ||
    facts?.assignments.some(
      (made) => made.name === name && (isShared(made.of) || (!made.of && made.within === undefined)),
    ),
  );
}

/** For a file whose names are not known: it did not arrive, or could not be read or parsed. */
export function mayProvide(
  { script, facts, library, foreign, url, name: file }: PageFile,
  { name, of }: MissingName,
): boolean {
  if (library || (facts && !facts.syntaxError && !(script && didNotArrive(script)))) return false;
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  // Another site's tracker or widget has none of the sketch's names.
  return !foreign || P5_ADDRESS.test(url) || plain(libraryName(file)).includes(plain(of ?? name));
}

/** The user's code has one of its names, even where that has not run. */
export function isUsedBySketch(model: Model, file: PageFile): boolean {
  const uses = filesOf(model, file.document).flatMap(({ role, facts }) =>
    role === 'own' ? (facts?.uses ?? []) : [],
  );
  return uses.some(({ name, of }) => provides(model, file, { name, of, how: 'undeclared' }));
}
