// Corrects a path where it is written: in a tag, in quotes, in an import, or in the parts that one line joins.
import { pathOf } from '../trace/files/site-files.ts';
import type { Span } from '../trace/model.ts';
import type { Change, Declined, Edit, SketchFile, SketchFiles } from './edit.ts';
import { readdress, resolve, tagsOf } from './page/tags.ts';

const IMPORTED = /(?<=\b(?:from|import)\s{0,20}\(?\s{0,20}(["']))\.{0,2}\/[^"'\n]+(?=\1)/g;
/** A string, or a template's text, that something is joined to; and one that is joined to something. */
const BEGINNING = /(?<=["'`])[^"'`\\]+?(?=["'`]\s*\+|\$\{)/g;
const ENDING = /(?<=\+\s*["'`]|\})[^"'`\\{}]+(?=["'`])/g;

interface Correction {
  url: string;
  old: string;
  shown: string;
  edits: Edit[];
}

/** `spans` are those of the run in which it failed. */
export function correctPath(files: SketchFiles, from: string, to: string, spans: Span[]): Change | Declined {
  const ways = [inTags, inQuotes, inImports, inParts];
  const corrections = ways.map((way) => way(files, from, to, spans)).find(({ length }) => length);
  if (!corrections) {
    return { declined: 'The code puts that path together, so it has to be corrected where its parts are.' };
  }
  const names = files
    .filter(({ url }) => corrections.some((edit) => edit.url === url))
    .map(({ path }) => path);
  const words = new Set(corrections.map(({ old, shown }) => `${shown} in place of ${old}`));
  return {
    step: `In ${names.join(' and ')}, write ${[...words].join(' and ')}.`,
    edits: corrections.flatMap(({ edits }) => edits),
  };
}

function inTags([page]: SketchFiles, from: string, to: string): Correction[] {
  return tagsOf(page)
    .filter(({ src, url }) => src === from || url === from)
    .map((tag) => ({ url: page.url, old: tag.src ?? from, shown: to, edits: readdress(page, tag, to) }));
}

function inQuotes(files: SketchFiles, from: string, to: string): Correction[] {
  return files.flatMap((file) =>
    ["'", '"', '`'].flatMap((quote) =>
      placesOf(quote + from + quote, file.text).map((at) => inString(file, at + 1, from, to)),
    ),
  );
}

/** An import starts from its own file, and `to` from the page. */
function inImports(files: SketchFiles, from: string, to: string): Correction[] {
  const meant = resolve(files[0], to);
  return files.flatMap((file) =>
    [...file.text.matchAll(IMPORTED)].flatMap(({ 0: written, index }) => {
      if (!URL.canParse(written, file.url) || new URL(written, file.url).href !== from) return [];
      const path = pathOf(meant, file.url).replace(/[%#?]/g, encodeURIComponent);
      return inString(file, index, written, path.startsWith('../') ? path : `./${path}`);
    }),
  );
}

/** As in `'Frames/' + i + '.PNG'`. Not if the same line has found other files, which it would then lose. */
function inParts(files: SketchFiles, from: string, to: string, spans: Span[]): Correction[] {
  const loads = spans.filter(({ kind }) => kind === 'load');
  const { url, line = 0 } = loads.find(({ detail }) => detail === from)?.source ?? {};
  const file = files.find((candidate) => candidate.url === url);
  const hasWorked = loads.some(
    ({ state, source }) => state === 'fulfilled' && source?.url === url && source?.line === line,
  );
  const lines = file?.text.split('\n') ?? [];
  const text = lines[line - 1];
  if (!file || !text || hasWorked) return [];

  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  const first = [...text.matchAll(BEGINNING)].find(([part]) => from.startsWith(part));
  const last = [...text.matchAll(ENDING)].findLast(([part]) => from.endsWith(part));
  const computed = from.slice(first?.[0].length, from.length - (last?.[0].length ?? 0));
  // The computed part stays, so it has to be in the right path too: as near to its old place as can be.
  const [at] = (computed ? placesOf(computed, to) : []).sort(
    (one, other) => Math.abs(one - (first?.[0].length ?? 0)) - Math.abs(other - (first?.[0].length ?? 0)),
  );
  if (at === undefined) return [];
  const [before, after] = [to.slice(0, at), to.slice(at + computed.length)];
  if ((before && !first) || (after && !last) || (first && !before) || (last && !after)) return [];
  // `cats` for `cat`, or `01` for `1`, is a fault of the computed part.
  const changesName = /^\w/.test(after) !== /^\w/.test(last?.[0] ?? '');
  const changesNumber = /\d$/.test(before) !== /\d$/.test(first?.[0] ?? '');
  if (changesName || changesNumber) return [];
  const corrected = (part: RegExpExecArray | undefined, right: string): Correction[] =>
    part && part[0] !== right ? [inString(file, start + part.index, part[0], right)] : [];
  return [...corrected(first, before), ...corrected(last, after)];
}

function inString({ url }: SketchFile, start: number, old: string, shown: string): Correction {
  const text = shown.replace(/['"`\\]|\$(?=\{)/g, (character) => `\\${character}`);
  return { url, old, shown, edits: [{ url, start, end: start + old.length, text }] };
}

function placesOf(part: string, text: string): number[] {
  const places: number[] = [];
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) places.push(at);
  return places;
}
