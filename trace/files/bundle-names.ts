// What an address says about who made the file. The injected script imports this file, so it stays free of libraries.
import { fileName, libraryName } from './file-names.ts';

export const PACKAGE_PATH = /\/(node_modules|npm)\/|@\d/;
export const LIBRARY_PATH = /\/(libraries|vendor|addons)\/|[.-](min|umd)\.m?js$/i;
const P5_FILE = /^p5([-_.@]v?\d[\d.]*)?(\.esm)?$/i;
// A hash is hexadecimal, or has capitals where a word has none.
const HASHED = /(?:(?:^|[-.])[\da-f]{8,32}|[-.](?=[\w-]*[A-Z\d])[\w-]{8})(?:\.chunk)?\.m?js$/;
const BUNDLE = /^(?!p5)(.*[-.])?bundle\b/i;
const ENTRY = /^(main|index|app|out)(\.min)?\.m?js$/;
const MINIFIED_COLUMN = 200;

export const isP5File = (path: string): boolean => P5_FILE.test(libraryName(path));

/** What Vite makes of an `import()`. It is named after the module, so it may look like a library's own file. */
export const isHashedAsset = (path: string): boolean =>
  path.includes('/assets/') && HASHED.test(fileName(path));

/** By the name that bundlers give their output. `column` is that of some code in it. */
export function isNamedLikeABundle(path: string, column: number = 0): boolean {
  const name = fileName(path);
  if (PACKAGE_PATH.test(path) || /^p5/i.test(name)) return false;
  const isHashed = isHashedAsset(path) || (HASHED.test(name) && column > MINIFIED_COLUMN);
  return isHashed || BUNDLE.test(name) || (ENTRY.test(name) && column > MINIFIED_COLUMN);
}

/** `p5.grain` for `node_modules/p5.grain/dist/index.js`. */
export function packageOf(path: string): string | undefined {
  return /.*\bnode_modules\/((?:@[^/]+\/)?[^./][^/]*)\//.exec(path)?.[1];
}
