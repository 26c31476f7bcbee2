// How a span is named in a sentence.
import { describeSource, fileName } from '../files/file-names.ts';
import type { Source, Span } from '../model.ts';
import { PAGE_LOAD, RAISED_BY_HAND } from '../protocol.ts';
import type { SpanIndex } from './span-index.ts';

const MAX_PATH_LENGTH = 60;

export function shortPath(path: string): string {
  if (path.length <= MAX_PATH_LENGTH && !path.includes('://')) return path;
  return `${path.startsWith('data:') ? '' : '…/'}${fileName(path).slice(-MAX_PATH_LENGTH)}`;
}

/** `loadImage('cat.png')`, `the presetup hook of p5.serial` */
export function nameSpan(index: SpanIndex, span: Span): string {
  const { kind, name, detail } = span;
  const path = detail === undefined ? undefined : shortPath(detail);
  if (kind === 'script') return path === undefined ? 'an inline script' : `the script ${name}`;
  if (kind === 'stage') return index.children(span)[0]?.kind === 'hook' ? `the ${name} stage` : name;
  if (kind === 'hook') return `the ${name} hook of ${index.addon(span.addon)?.name ?? 'p5'}`;
  if (name === PAGE_LOAD) return path === undefined ? 'the rest of the page' : `the page's image ${path}`;
  if (kind === 'request') return `the request for ${path}`;
  if (name === RAISED_BY_HAND) return `a call to ${name}()`;
  return path === undefined ? `${name}()` : `${name}('${path}')`;
}

/** ` (sketch.js:3)`, or nothing. */
export function place(source: Source | undefined): string {
  return source?.line === undefined ? '' : ` (${describeSource(source)})`;
}

export function nameAndPlace(index: SpanIndex, span: Span): string {
  return nameSpan(index, span) + place(span.source);
}

/** Starts a sentence. The name of a function keeps its case. */
export function opening(phrase: string): string {
  return phrase.replace(/^(the|an?) /, (word) => word.charAt(0).toUpperCase() + word.slice(1));
}
