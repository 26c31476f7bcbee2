/** By its byte-order mark, else by the encoding that it declares, else as UTF-8. */
export function decodeHtml(bytes: Buffer): string {
  const head = bytes.toString('latin1', 0, 1024);
  const marked = head.startsWith('\xff\xfe')
    ? 'utf-16le'
    : head.startsWith('\xfe\xff')
      ? 'utf-16be'
      : undefined;
  const declared = head.startsWith('\xef\xbb\xbf')
    ? undefined
    : /<meta[^>]+charset\s*=\s*["']?(?!utf)([\w-]+)/i.exec(head)?.[1];
  try {
    return new TextDecoder(marked ?? declared ?? 'utf-8').decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

/** Before every other element, but after the doctype, which has to come first. No line moves. */
export function insertFirst(html: string, markup: string): string {
  const start = /^(\s|<!--.*?-->)*(<!doctype[^>]*>)?/is.exec(html)?.[0] ?? '';
  return start + markup + html.slice(start.length);
}
