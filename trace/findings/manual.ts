// The manual's entry for each finding. It is also the list of the codes that exist.
import text from '../../docs/findings.md?raw';

/** Each code's entry, in Markdown. */
export const MANUAL: ReadonlyMap<string, string> = new Map(
  text
    .split(/^## /m)
    .slice(1)
    .map((section) => [
      section.slice(0, section.indexOf('\n')).trim(),
      section.slice(section.indexOf('\n')).trim(),
    ]),
);
