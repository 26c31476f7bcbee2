import { INLINE_SCRIPT, libraryName } from '../trace/files/file-names.ts';

const FRAME = /((?:blob:|about:|[\w-]+:\/\/)\S*?):(\d+):(\d+)\)?$/gm;
// These are on the stack whoever calls.
const NOT_ADDONS = /^p5(\.order)?(\.esm)?$/;

/** The names that the inspector could give to the files on the stack. */
export function callerNames(): string[] {
  // The p5.js web editor turns each file into a blob, and lists their paths here.
  const { objectUrls } = globalThis as { objectUrls?: Record<string, string> };
  return [...String(new Error().stack).matchAll(FRAME)].flatMap(([, url = '', line, column]) => {
    const name = url === document.URL.split('#')[0] ? INLINE_SCRIPT : libraryName(objectUrls?.[url] ?? url);
    return NOT_ADDONS.test(name) ? [] : [name, `${name}:${line}`, `${name}:${line}:${column}`];
  });
}
