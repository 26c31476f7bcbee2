// A page's script tags, and edits of them that keep its layout.
import { readHtml, type Range, type ScriptTag } from '../../source/html-page.ts';
import { withoutQuery } from '../../trace/files/file-names.ts';
import type { Edit, SketchFile } from '../edit.ts';

const COMMENT = /<!--[^]*?-->/g;
const BASE = /<base\s[^>]*?\bhref\s*=\s*["']?([^"'\s>]+)/i;
/** `p5.js`, `p5.min.js`, `p5-1.9.4.min.js`, or a CDN's short form `p5@1.9.4`. */
const P5_FILE = /(^|\/)p5([-_.@]v?\d[\d.]*)?(\.min)?\.js$|\/p5(@[^/]*)?$/i;

export interface Tag extends ScriptTag {
  /** The page's own address for an inline script. */
  url: string;
  /** As it is written. */
  src?: string;
}

export const isP5Address = (address: string): boolean => P5_FILE.test(withoutQuery(address));
export const withoutFragment = (url: string): string => url.replace(/#.*/s, '');

/** The full address of something that the page refers to. */
export function resolve(page: SketchFile, address: string): string {
  const join = (part: string, base: string): string =>
    URL.canParse(part, base) ? withoutFragment(new URL(part, base).href) : part;
  return join(address, join(BASE.exec(page.text.replace(COMMENT, ''))?.[1] ?? page.url, page.url));
}

/** Those that the browser runs. */
export function tagsOf(page: SketchFile): Tag[] {
  return readHtml(page.text)
    .scripts.filter(({ kind }) => kind !== 'data')
    .map((tag) => {
      const src = tag.attributes.get('src')?.value.trim();
      return { ...tag, src, url: src ? resolve(page, src) : page.url };
    });
}

/** It runs before the tags below it. */
export function runsInPlace({ kind, src, attributes }: Tag): boolean {
  return kind === 'classic' && !(src && (attributes.has('async') || attributes.has('defer')));
}

export function scriptTag(address: string): string {
  return `<script src="${escaped(address)}"></script>`;
}

/** With its line, if it has one to itself. */
export function removal({ url, text }: SketchFile, { start, end }: Range): Edit {
  const indent = indentOf(text, start);
  const rest = /^[ \t]*(\r?\n|$)/.exec(text.slice(end))?.[0];
  if (indent === undefined || rest === undefined) return { url, start, end, text: '' };
  return { url, start: start - indent.length, end: end + rest.length, text: '' };
}

/** The tag, and a comment that ends its line. */
export function withComment({ text }: SketchFile, { start, end }: Range): Range {
  const comment = /^[ \t]*<!--(?:(?!-->).)*-->(?=[ \t]*(\r?\n|$))/.exec(text.slice(end))?.[0] ?? '';
  return { start, end: end + comment.length };
}

export function insertBelow(page: SketchFile, tag: Range, markup: string[]): Edit {
  const { end } = withComment(page, tag);
  const gap = gapAt(page.text, tag.start);
  return { url: page.url, start: end, end, text: markup.map((part) => gap + part).join('') };
}

export function insertAbove({ url, text }: SketchFile, { start }: Range, markup: string[]): Edit {
  return { url, start, end: start, text: markup.map((part) => part + gapAt(text, start)).join('') };
}

/** The hash of the old file goes too, or the browser would refuse the new one. */
export function readdress(page: SketchFile, tag: Tag, address: string): Edit[] {
  const src = tag.attributes.get('src');
  if (!src) return [];
  const quote = page.text[src.end - 1] === "'" ? "'" : '"';
  return [
    { url: page.url, start: src.start, end: src.end, text: `src=${quote}${escaped(address)}${quote}` },
    ...dropAttributes(page, tag, ['integrity']),
  ];
}

export function dropAttributes({ url, text }: SketchFile, tag: Tag, names: string[]): Edit[] {
  return names
    .flatMap((name) => tag.attributes.get(name) ?? [])
    .map(({ start, end }) => ({ url, start: text.slice(0, start).trimEnd().length, end, text: '' }));
}

/** Nothing if something else comes first on the line. */
function indentOf(text: string, offset: number): string | undefined {
  const before = text.slice(text.slice(0, offset).lastIndexOf('\n') + 1, offset);
  return /^[ \t]*$/.test(before) ? before : undefined;
}

function gapAt(text: string, offset: number): string {
  const indent = indentOf(text, offset);
  return indent === undefined ? '' : `\n${indent}`;
}

function escaped(address: string): string {
  return address.replace(/[&"'<]/g, (character) => `&#${character.charCodeAt(0)};`);
}
