import { isUtf8 } from 'node:buffer';

/** By its byte-order mark, else by what it declares, else UTF-8 if it can be, else what old Windows editors write. */
export function encodingOf(bytes: Buffer): string {
  const head = bytes.toString('latin1', 0, 1024);
  if (head.startsWith('\xff\xfe')) return 'utf-16le';
  if (head.startsWith('\xfe\xff')) return 'utf-16be';
  const declared = /<meta[^>]+charset\s*=\s*["']?([\w-]+)/i.exec(head)?.[1];
  if (head.startsWith('\xef\xbb\xbf') || /^utf/i.test(declared ?? '')) return 'utf-8';
  try {
    return new TextDecoder(declared ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252')).encoding;
  } catch {
    return 'utf-8';
  }
}

export function decode(bytes: Buffer, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  // Unless it is a stream, Node 20 takes Windows-1252 for Latin-1, and loses € and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export function decodeHtml(bytes: Buffer): string {
  return decode(bytes, encodingOf(bytes));
}

/** Before every other element, but after the doctype, which has to come first. No line moves. */
export function insertFirst(html: string, markup: string): string {
  const start = /^(\s|<!--.*?-->)*(<!doctype[^>]*>)?/is.exec(html)?.[0] ?? '';
  return start + markup + html.slice(start.length);
}
