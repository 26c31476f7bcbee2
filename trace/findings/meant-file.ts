// Which of the files that exist a wrong path was meant for.
import { distance } from 'fastest-levenshtein';
import type { Explanation } from '../failures/explanation.ts';
import { withoutQuery } from '../files/file-names.ts';
import { pathOf } from '../files/site-files.ts';
import type { PageDocument } from '../model.ts';

const OTHER_CASE =
  'Capital letters count on the web, even where a computer with Windows or macOS lets them pass.';
/** A file of one of these may stand in for another, under the same name. */
const KINDS = [
  /^(png|jpe?g|gif|webp|svg|bmp)$/,
  /^(mp3|wav|ogg|m4a|aac|flac)$/,
  /^(mp4|webm|mov)$/,
  /^(ttf|otf|woff2?)$/,
  /^m?js$/,
];

/** `written` is the path as it stands in the code or the tag, if that is known. A load is not found if it got a 404. */
export function meantFile(
  document: PageDocument,
  written: string,
  isLoadNotFound: boolean,
): Explanation | undefined {
  const { url: page, siteFiles = [], editor } = document;
  const url = URL.canParse(written, page) ? new URL(written, page) : undefined;
  if (!url || !siteFiles.length || url.origin !== new URL(page).origin) return undefined;
  const path = pathOf(url.href, page);
  const paths = siteFiles.map((file) => pathOf(file, page));
  if (paths.includes(path)) {
    return editor && isLoadNotFound
      ? {
          why: `The project has ${path}. The web editor finds a file by itself only if its whole name stands in quotes in the code; any other is asked of the saved sketch.`,
          fix: `Save the sketch, or write '${path}' out in full.`,
        }
      : undefined;
  }

  const meant = nearest(path, paths);
  // A path from the site's root leads out of the page's folder, by steps that the user never wrote.
  const asked = path.startsWith('../') && !written.startsWith('.') ? withoutQuery(written) : path;
  const owner = editor ? 'The project' : 'The folder';
  if (!meant) {
    return (
      editor && {
        why: `The project has no file ${asked}.`,
        fix: 'Correct the name, or add the file under Sketch Files.',
      }
    );
  }
  const to = meant.replace(/[%#?]/g, encodeURIComponent) + written.slice(withoutQuery(written).length);
  return {
    why: `${owner} has ${meant}, and no ${asked}.${meant.toLowerCase() === path.toLowerCase() ? ` ${OTHER_CASE}` : ''}`,
    fix: `Write ${meant} in place of ${asked}.`,
    proposals: [{ kind: 'correct-path', from: written, to }],
  };
}

/** Nothing if two are as near, since then it would be a guess. */
function nearest(path: string, paths: string[]): string | undefined {
  const gaps = paths.map((other) => gapBetween(path, other));
  const least = Math.min(...gaps);
  const [only, second] = paths.filter((_, at) => gaps[at] === least);
  return least < Infinity && !second ? only : undefined;
}

function partsOf(path: string): Record<'folder' | 'stem' | 'extension', string> {
  const [, folder = '', stem = '', extension = ''] =
    /^(.*\/)?(.*?)(?:\.(\w+))?$/s.exec(path.toLowerCase()) ?? [];
  return { folder, stem, extension };
}

function gapBetween(path: string, other: string): number {
  const [asked, real] = [partsOf(path), partsOf(other)];
  const isSameKind =
    !asked.extension || KINDS.some((kind) => kind.test(asked.extension) && kind.test(real.extension));
  // As Windows leaves it when it hides extensions: cat.png.png
  if (real.stem === `${asked.stem}.${asked.extension}`) return asked.folder === real.folder ? 1 : 2;
  const unminified = (stem: string): string => stem.replace(/[.-]min$/, '');
  if (asked.stem !== real.stem && unminified(asked.stem) === unminified(real.stem)) {
    return asked.extension === real.extension ? 1.25 + Number(asked.folder !== real.folder) : Infinity;
  }
  const inExtension =
    asked.extension === real.extension
      ? 0
      : isSameKind || slipsBetween(asked.extension, real.extension) < 2
        ? 1
        : Infinity;
  const inStem = slipsBetween(asked.stem, real.stem);
  // frame9.png beside frame8.png is a file that is missing, not one that is mistyped.
  const isNextInSeries =
    inStem > 0 &&
    numberless(asked.stem) === numberless(real.stem) &&
    numberIn(asked.stem) !== numberIn(real.stem);
  const allowed = asked.stem.length < 3 ? 0 : asked.stem.length < 7 ? 1 : 2;
  if (isNextInSeries || inStem > allowed || (inStem && inExtension)) return Infinity;
  return 1.5 * inStem + inExtension + Number(asked.folder !== real.folder);
}

const numberless = (stem: string): string => stem.replace(/\d+/g, '');
const numberIn = (stem: string): string => (stem.match(/\d+/g) ?? []).map(Number).join();

/** Two letters that have changed places count as one slip, and a space as much as a dash. */
function slipsBetween(one: string, other: string): number {
  const [a, b] = [one.replace(/[ _]/g, '-'), other.replace(/[ _]/g, '-')];
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  const isSwap = at >= 0 && a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2) === b;
  return isSwap ? 1 : Math.max(distance(a, b), one === other ? 0 : 0.5);
}
