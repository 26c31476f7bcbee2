import type { Source } from '../model.ts';

export const INLINE_SCRIPT = 'inline script';

export const withoutQuery = (url: string): string => url.replace(/[?#].*/s, '');

/** The last part of a URL or path, without its query. */
export function fileName(path: string): string {
  if (path.startsWith('data:')) return 'data URL';
  const name = withoutQuery(path).split('/').findLast(Boolean) ?? path;
  return decoded(name);
}

/** A path with a stray % stays as it is. */
export function decoded(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** `p5.capture` for `dist/p5.capture.umd.js`, and for a CDN's short form `npm/p5.capture@1.6.0`. */
export function libraryName(path: string): string {
  const name = fileName(path);
  return (
    name
      .replace(/\.[cm]?[jt]sx?$/i, '')
      .replace(/\.(min|umd)(?=\.|$)/gi, '')
      .replace(/(?<=.)@[\w.^~-]+$/, '') || name
  );
}

/** `sketch.js:12` */
export function describeSource({ path, line }: Source): string {
  const name = withoutQuery(path).endsWith('/') ? 'index.html' : fileName(path);
  return line === undefined ? name : `${name}:${line}`;
}

/** `http://localhost/sketch.js:12:3` */
export function fullSource(source: Source | undefined): string | undefined {
  return source && [source.path, source.line, source.column].filter((part) => part !== undefined).join(':');
}
