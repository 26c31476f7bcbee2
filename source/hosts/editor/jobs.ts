// Compares the files that the editor has run with those of its project.
import { readHtml, type ScriptTag } from '../../html-page.ts';
import { lineFinder } from '../../lines.ts';
import { alignCode, type Pairs, type Piece } from './align.ts';
import { ACCESSIBLE_MEMBER, PRELUDE, PREVIEW_SCRIPT } from './editor-scripts.ts';
import type { Mark } from './line-map.ts';

export interface Comparison {
  marks: Mark[];
  /** What the editor has put in place of a file's name. */
  names: [ran: string, written: string][];
}

interface PageComparison {
  hasAccessibleScript: boolean;
  comparison?: Comparison;
}

export const editorJobs = { compareScript, comparePage };

function compareScript(ran: string, written: string): Comparison {
  return inLines(ran, written, [alignCode({ text: ran, start: 0 }, { text: written, start: 0 })]);
}

function comparePage(ran: string, written: string | undefined): PageComparison {
  const codeOf = (html: string, { body: { start, end } }: ScriptTag): Piece => ({
    text: html.slice(start, end),
    start,
  });
  const srcOf = ({ attributes }: ScriptTag): string => attributes.get('src')?.value ?? '';
  const isAccessible = (tag: ScriptTag): boolean =>
    codeOf(ran, tag).text.trimStart().startsWith(`p5.prototype.${ACCESSIBLE_MEMBER}`);
  const { scripts } = readHtml(ran);
  const hasAccessibleScript = scripts.some(isAccessible);
  const own = scripts.filter(
    (tag) => !PREVIEW_SCRIPT.test(srcOf(tag)) && !PRELUDE.test(codeOf(ran, tag).text) && !isAccessible(tag),
  );
  const originals = written === undefined ? undefined : readHtml(written).scripts;
  if (written === undefined || originals?.length !== own.length) return { hasAccessibleScript };
  const pairs = own.flatMap((tag, at): Pairs[] => {
    const original = originals[at] ?? tag;
    const strings: Pairs['strings'] = srcOf(tag) === srcOf(original) ? [] : [[srcOf(tag), srcOf(original)]];
    return [{ offsets: [], strings }, alignCode(codeOf(ran, tag), codeOf(written, original))];
  });
  return { hasAccessibleScript, comparison: inLines(ran, written, pairs) };
}

function inLines(ran: string, written: string, pairs: Pairs[]): Comparison {
  const [inRan, inWritten] = [placeFinder(ran), placeFinder(written)];
  return {
    marks: pairs.flatMap(({ offsets }) => offsets).map(([from, to]) => [...inRan(from), ...inWritten(to)]),
    names: pairs.flatMap(({ strings }) => strings),
  };
}

function placeFinder(text: string): (offset: number) => [line: number, column: number] {
  const lineAt = lineFinder(text);
  return (offset) => [lineAt(offset), offset - (offset ? text.lastIndexOf('\n', offset - 1) : -1)];
}
