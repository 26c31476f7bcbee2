// What may be paths in a page, a script, a style sheet or a data file. Nothing is parsed: the disk decides.
import { kindOf } from './limits.ts';

const MAX_MENTIONS = 20_000;

// Quotes are not paired, so an apostrophe in a comment hides nothing.
const QUOTED = /(?<=(["'`]))(?=((?:(?!\1).){1,300})\1)/g;
const QUOTED_FILE = /(?<=["'`]|sourceMappingURL=)[^"'`\n]{1,300}?\.\w{2,7}(?=["'`?\n]|$)/g;
const TEMPLATE = /`[^`]{1,2000}`/g;
const WORD = /[^\s"'`()<>=,;]+/g;
// A link is not loaded with the page.
const LINK = /<a\s[^<>]*>/gi;

/** Whole paths, and the fixed parts of those that the code puts together. */
export function pathsIn(source: string): string[] {
  const text = source.replace(LINK, '');
  const strings = [...text.matchAll(QUOTED)].map((match) => match[2] ?? '');
  const parts = [
    ...strings,
    ...(text.match(TEMPLATE) ?? []).map((template) => template.slice(1, -1)),
  ].flatMap((string) => string.split(/\$\{[^{}]*\}?/));
  // As in url(), srcset or a table.
  const words = text.match(WORD) ?? [];
  return tidy([
    ...tidy(parts).filter((part) => part.includes('/') || part === '..' || kindOf(part)),
    ...tidy(words).filter(kindOf),
  ]);
}

/** For a library, whose text is full of what only looks like a folder. */
export function fileNamesIn(text: string): string[] {
  return tidy(text.match(QUOTED_FILE) ?? []).filter(kindOf);
}

function tidy(mentions: string[]): string[] {
  const paths = mentions.flatMap((mention) => {
    const written = mention
      .trim()
      .replaceAll('&amp;', '&')
      .replace(/\\+\/?/g, '/')
      .replace(/[?#].*/s, '');
    return !written || /^([a-z][\w+.-]*:|\/\/)/i.test(written) ? [] : written;
  });
  return [...new Set(paths)].slice(0, MAX_MENTIONS);
}
