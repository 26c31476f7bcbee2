// Questions to the table of names.
import { libraryName, withoutQuery } from '../files/file-names.ts';
import { compareVersions } from '../footprint/p5-versions.ts';
import type { KnownLibrary, Names, NameTable } from './name-table.ts';

export const has = ({ functions, values }: Names, name: string): boolean =>
  functions.includes(name) || values.includes(name);

/** The table's release that stands for a version: the next one in its minor line, else the nearest before it. */
export function releaseFor({ releases }: NameTable, version: string): string | undefined {
  const line = (other: string): string => other.split('.', 2).join('.');
  return (
    releases.find((release) => line(release) === line(version) && compareVersions(release, version) >= 0) ??
    releases.findLast((release) => compareVersions(release, version) <= 0)
  );
}

export function namesOfP5(table: NameTable, version: string): Names {
  const groups = table.p5.filter(({ releases }) => releases.includes(releaseFor(table, version) ?? ''));
  return {
    functions: groups.flatMap(({ functions }) => functions),
    values: groups.flatMap(({ values }) => values),
  };
}

export function releasesHaving(table: NameTable, name: string): string[] {
  const groups = table.p5.filter((group) => has(group, name));
  return table.releases.filter((release) => groups.some(({ releases }) => releases.includes(release)));
}

export function runsOn(table: NameTable, library: KnownLibrary, version: string): boolean {
  return library.runsOn.includes(releaseFor(table, version) ?? '');
}

/** Of these releases, the one to move to: the newest of the same major version, else the newest. */
export function bestRelease(releases: string[], version: string): string | undefined {
  return releases.findLast((release) => release[0] === version[0]) ?? releases.at(-1);
}

/** `p5 1.x`, `p5 1.7 and later`, `p5 1.4 to 1.11.5` */
export function describeRange(table: NameTable, releases: string[]): string {
  const [first = '', last = ''] = [releases[0], releases.at(-1)];
  const line = (release: string): string => release.split('.', 2).join('.');
  const ofMajor = table.releases.filter((release) => release[0] === first[0]);
  const next = table.releases[table.releases.indexOf(last) + 1];
  if (last === ofMajor.at(-1)) {
    return first === ofMajor[0] ? `p5 ${first[0]}.x` : `p5 ${first[0]}.x from ${line(first)}`;
  }
  if (next === undefined) return `p5 ${line(first)} and later`;
  return `p5 ${line(first)} to ${line(next) === line(last) ? last : line(last)}`;
}

/** The library that a script is, by its file's name. Its release is the one in the address, else the likeliest. */
export function libraryAt(table: NameTable, address: string, globals: string[]): KnownLibrary | undefined {
  const stem = libraryName(address)
    .toLowerCase()
    .replace(/[-.]v?\d[\d.]*$/, '');
  const path = withoutQuery(address).toLowerCase();
  const isPublished = /[.-](min|umd)\.|@\d|\/\d+\.\d+/.test(path);
  const named = table.libraries.filter(
    (library) =>
      (library.fileNames.includes(stem) ||
        (library.package !== 'p5' && path.includes(`/${library.package}@`) && /^(index|main)/.test(stem))) &&
      // The user's own matter.js or tone.js makes none of the library's names.
      (isPublished || stem.startsWith('p5') || !globals.length || globals.some((name) => has(library, name))),
  );
  const version = [...path.matchAll(/[@/-]v?(\d+(?:\.\d+)*)(?=[/.])/g)].at(-1)?.[1] ?? '';
  const likeness = (library: KnownLibrary): number =>
    4 *
      Number(
        path.includes(`/${library.package}@`) || (path.includes('/addons/') && library.package === 'p5'),
      ) +
    2 * Number(library.version.split('.')[0] === version.split('.')[0]) +
    Number(library.version.split('.')[1] === version.split('.')[1]);
  return named.toSorted((a, b) => likeness(b) - likeness(a))[0];
}
