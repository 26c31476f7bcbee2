// What the user pointed the command at.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { checkTraceSize, readTrace, TraceFileError, type Recording } from '../trace/trace-file.ts';
import { decodeHtml } from './html-text.ts';
import { firstLine, UserError } from './user-error.ts';

export interface LocalPage {
  kind: 'page';
  folder: string;
  /** Relative to the folder. */
  page: string;
}

export type Target = { kind: 'url'; url: string } | LocalPage | { kind: 'trace'; recording: Recording };

/** With `openFiles`, a `file:` address is opened as it is. */
export function resolveTarget(argument: string, openFiles: boolean = false): Target {
  if (/^[a-z][\w+.-]*:\/\//i.test(argument)) {
    if (!URL.canParse(argument)) throw new UserError(`${argument} is not a valid address.`);
    const url = new URL(argument);
    if (url.protocol === 'file:') {
      // Served, a page that is stuck when it is double-clicked would pass.
      const local = resolveTarget(fileURLToPath(url));
      return local.kind === 'page' && openFiles
        ? { kind: 'url', url: pathToFileURL(path.join(local.folder, local.page)).href }
        : local;
    }
    if (!/^https?:$/.test(url.protocol)) {
      throw new UserError(`Cannot open ${argument}: use an http or https address.`);
    }
    return { kind: 'url', url: url.href };
  }

  const file = path.resolve(argument);
  const stats = statOf(file);
  if (!stats) {
    const hint = /^(localhost|[\w-]+(\.[\w-]+)+):\d+/.test(argument)
      ? ` For an address, write http://${argument}.`
      : '';
    throw new UserError(`There is no file or folder at ${argument}.${hint}`);
  }
  if (stats.isDirectory()) {
    if (!statOf(path.join(file, 'index.html'))?.isFile()) {
      throw new UserError(`There is no index.html in ${argument}. Give the path of the sketch's HTML page.`);
    }
    return localPage(path.join(file, 'index.html'));
  }
  if (/\.html?$/i.test(file)) return localPage(file);
  if (/\.[cm]?[jt]s$/i.test(file)) {
    throw new UserError(`${argument} is a script. Give the HTML page that loads it, or its folder.`);
  }
  return { kind: 'trace', recording: openTrace(file, argument) };
}

/** A page under the working folder is served from there, so that its `../libraries/p5.js` resolves. */
function localPage(file: string): LocalPage {
  const usesParent = /(src|href)\s*=\s*["']?\.\.\//i.test(decodeHtml(readFileSync(file)));
  const relative = path.relative(process.cwd(), file);
  const inside = !relative.startsWith('..') && !path.isAbsolute(relative);
  const folder = usesParent && inside ? process.cwd() : path.dirname(file);
  return { kind: 'page', folder, page: path.relative(folder, file) };
}

function statOf(file: string): ReturnType<typeof statSync> {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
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
