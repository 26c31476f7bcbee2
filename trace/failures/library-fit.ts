// Whether a library that the table knows has the p5 and the neighbours that it needs.
import { titleOf, type PageFile } from '../files/page-files.ts';
import type { Proposal } from '../findings/proposal.ts';
import { bestRelease, describeRange, runsOn } from '../names/look-up.ts';
import type { KnownLibrary, NameTable } from '../names/name-table.ts';
import type { Explanation } from './explanation.ts';
import type { Scene } from './scene.ts';

/** The old p5.sound is part of p5's own package, and has to match the page's p5. */
export function addressOf(library: KnownLibrary, p5Version: string): string {
  const version = library.package === 'p5' && p5Version.startsWith('1.') ? p5Version : library.version;
  return `https://cdn.jsdelivr.net/npm/${library.package}@${version}/${library.file}`;
}

/** Another release of the library, then another p5. */
export function waysToFit(table: NameTable, { library, url }: PageFile, version: string): Proposal[] {
  if (!library) return [];
  const other = table.libraries.find(
    (release) => release !== library && release.name === library.name && runsOn(table, release, version),
  );
  const p5 = runsOn(table, library, version) ? undefined : bestRelease(library.runsOn, version);
  return [
    ...(other
      ? [{ kind: 'add-library' as const, name: other.name, version: other.version, replaces: url }]
      : []),
    ...(p5 ? [{ kind: 'change-p5' as const, version: p5 }] : []),
  ];
}

function describeWays(proposals: Proposal[]): string | undefined {
  const ways = proposals.flatMap((way) =>
    way.kind === 'add-library'
      ? `${way.name} ${way.version}`
      : way.kind === 'change-p5'
        ? `p5 ${way.version}`
        : [],
  );
  return ways.length ? `Use ${ways.join(', or ')}.` : undefined;
}

export function wrongP5For({ runtime }: Scene, table: NameTable, file: PageFile): Explanation | undefined {
  const { library } = file;
  if (!runtime || !library?.runsOn.length || runsOn(table, library, runtime.version)) return undefined;
  const proposals = waysToFit(table, file, runtime.version);
  return {
    why: `${library.name} ${library.version} runs on ${describeRange(table, library.runsOn)}, and this page has p5 ${runtime.version}.`,
    fix: describeWays(proposals) ?? `Use a release of ${library.name} that is made for this p5.`,
    involves: [file],
    proposals,
  };
}

export function unmetNeed(
  { model, files, thrown, runtime, loading }: Scene,
  file: PageFile,
): Explanation | undefined {
  const needs = file.library?.needs ?? [];
  // A library that checks for its neighbour usually names it.
  const words = thrown.reason.toLowerCase().split(/[^\w-]+/);
  const isNeeded = (other: PageFile): boolean =>
    needs.includes(other.library?.name ?? '') ||
    (other.role === 'library' &&
      words.includes(
        titleOf(other)
          .toLowerCase()
          .replace(/(\.min)?\.js$/, ''),
      ));
  const below = loading === file ? files.slice(files.indexOf(file) + 1).find(isNeeded) : undefined;
  if (below) {
    return {
      why: `${titleOf(file)} needs ${titleOf(below)}, whose tag comes later.`,
      fix: `Move the script tag of ${file.name} below that of ${below.name}.`,
      involves: [file, below],
      proposals: [{ kind: 'move-tag', url: file.url, below: below.url }],
    };
  }
  const absent = model.names?.libraries.find(
    ({ name }) => needs.includes(name) && !files.some(({ library }) => library?.name === name),
  );
  return (
    absent && {
      why: `${titleOf(file)} needs ${absent.name}, which this page does not load.`,
      fix: file.built
        ? `Install it with npm install ${absent.package}, and import it before ${titleOf(file)}, as the manual of ${titleOf(file)} says.`
        : `Add a script tag for ${addressOf(absent, runtime?.version ?? '')} above that of ${file.name}.`,
      involves: [file],
      proposals: [{ kind: 'add-library', name: absent.name, version: absent.version }],
    }
  );
}
