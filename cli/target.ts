// What the user pointed the command at.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { checkTraceSize, readTrace, TraceFileError, type Recording } from '../trace/trace-file.ts';
import { firstFew } from '../trace/words/wording.ts';
import { isHidden, isWithin, namesIn, realPath, statOf } from './site/disk.ts';
import { Site } from './site/site.ts';
import { firstLine, UserError } from './user-error.ts';

export const ADDRESS = /^[a-z][\w+.-]*:\/\//i;
const PAGE = /^[^.].*\.html?$/i;

export interface LocalPage {
  kind: 'page';
  /** What is served whole. */
  folder: string;
  /** Relative to the folder. */
  page: string;
  /** False where the user has chosen the folder. */
  reachesUp: boolean;
}

export type Target = { kind: 'url'; url: string } | LocalPage | { kind: 'trace'; recording: Recording };

export interface TargetOptions {
  /** A `file:` address is opened as it is, and not served. */
  openFiles?: boolean;
  /** The folder to serve. */
  root?: string;
}

export function resolveTarget(argument: string, options: TargetOptions = {}): Target {
  if (ADDRESS.test(argument)) return resolveAddress(argument, options);

  const file = path.resolve(argument);
  const stats = statOf(file);
  if (!stats) {
    const hint = /^(localhost|[\w-]+(\.[\w-]+)+):\d+/.test(argument)
      ? ` For an address, write http://${argument}.`
      : '';
    throw new UserError(`There is no file or folder at ${argument}.${hint}`);
  }
  if (stats.isDirectory()) {
    const page = pageIn(file);
    if (!page) throw new UserError(`There is no index.html in ${argument}. ${howToChoose(argument)}`);
    return localPage(path.join(file, page), options);
  }
  if (/\.html?$/i.test(file)) return localPage(file, options);
  if (/\.[cm]?[jt]s$/i.test(file)) {
    throw new UserError(`${argument} is a script. Give the HTML page that loads it, or its folder.`);
  }
  if (/\.zip$/i.test(file)) throw new UserError(`${argument} is an archive. Unpack it, and give its folder.`);
  return { kind: 'trace', recording: openTrace(file, argument) };
}

export const siteOf = ({ folder, page, reachesUp }: LocalPage): Site => new Site(folder, { page, reachesUp });

function resolveAddress(argument: string, options: TargetOptions): Target {
  if (!URL.canParse(argument)) throw new UserError(`${argument} is not a valid address.`);
  const url = new URL(argument);
  if (/^https?:$/.test(url.protocol)) return { kind: 'url', url: url.href };
  if (url.protocol !== 'file:') throw new UserError(`Cannot open ${argument}: use an http or https address.`);

  let file: string;
  try {
    file = fileURLToPath(url);
  } catch {
    throw new UserError(`${argument} is not the address of a file. Write file:/// and then its whole path.`);
  }
  const local = resolveTarget(file, options);
  // Served, a page that is stuck when it is double-clicked would pass.
  return local.kind === 'page' && options.openFiles
    ? { kind: 'url', url: pathToFileURL(path.join(local.folder, local.page)).href + url.search + url.hash }
    : local;
}

const pagesIn = (folder: string): string[] =>
  namesIn(folder).filter((name) => PAGE.test(name) && statOf(path.join(folder, name))?.isFile());

/** Its index, or else its only page. */
export function pageIn(folder: string): string | undefined {
  const pages = pagesIn(folder);
  if (pages.includes('index.html')) return 'index.html';
  return pages.length === 1 ? pages[0] : pages.find((name) => /^index\.html?$/i.test(name));
}

function howToChoose(folder: string): string {
  const pages = pagesIn(folder);
  if (pages.length) return `Give one of its pages: ${firstFew(pages, 3)}.`;
  const inner = namesIn(folder).filter((name) => !name.startsWith('.') && pageIn(path.join(folder, name)));
  return inner.length
    ? `Give a folder in it that has a page: ${firstFew(inner, 3)}.`
    : "Give the path of the sketch's HTML page.";
}

function localPage(file: string, { root }: TargetOptions): LocalPage {
  const own = realPath(path.dirname(file)) ?? path.dirname(file);
  // Windows and macOS find the page in any letter case, and the server does not.
  const [typed, names] = [path.basename(file), namesIn(own)];
  const name = names.includes(typed)
    ? typed
    : names.find((other) => other.toLowerCase() === typed.toLowerCase());
  const page = path.join(own, name ?? typed);
  const folder = root === undefined ? own : realPath(root);
  if (!folder || !statOf(folder)?.isDirectory()) {
    throw new UserError(`--root names ${root}, which is not a folder.`);
  }
  if (!isWithin(folder, page)) throw new UserError(`--root names ${root}, and ${file} is not inside it.`);
  if (isHidden(folder, page)) throw new UserError(`${file} is hidden, and hidden files are never served.`);
  return { kind: 'page', folder, page: path.relative(folder, page), reachesUp: root === undefined };
}

function openTrace(file: string, argument: string): Recording {
  try {
    checkTraceSize(statSync(file).size);
    return readTrace(readFileSync(file));
  } catch (error) {
    const reason = error instanceof TraceFileError ? error.message : firstLine(error);
    throw new UserError(`Cannot open ${argument} as a trace: ${reason}.`);
  }
}
