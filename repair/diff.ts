// What a repair changes, line by line.
import { diffLines, structuredPatch } from 'diff';
import type { SketchFile, SketchFiles } from './edit.ts';

const CONTEXT_LINES = 2;

export interface ChangedFile extends SketchFile {
  before: string;
}

export interface Hunk {
  /** `@@ -3,4 +3,5 @@` */
  header: string;
  lines: { sign: '+' | '-' | ' '; text: string }[];
}

export function changedFiles(before: SketchFiles, after: SketchFiles): ChangedFile[] {
  return after.flatMap((file) => {
    const old = before.find(({ url }) => url === file.url)?.text ?? '';
    return old === file.text ? [] : [{ ...file, before: old }];
  });
}

export function hunksOf({ path, before, text }: ChangedFile): Hunk[] {
  const { hunks } = structuredPatch(path, path, before, text, '', '', { context: CONTEXT_LINES });
  return hunks.map(({ oldStart, oldLines, newStart, newLines, lines }) => ({
    header: `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    lines: lines.flatMap((line) => {
      const sign = line[0];
      const isText = sign === '+' || sign === '-' || sign === ' ';
      return isText ? [{ sign, text: line.slice(1).replace(/\r$/, '') }] : [];
    }),
  }));
}

/** Where a line of one text is in the other. One that was rewritten is where its rewriting begins. */
export function followLine(from: string, to: string, line: number): number {
  let [source, target] = [1, 1];
  for (const { added, removed, count } of diffLines(from, to, { ignoreWhitespace: true })) {
    if (!added && line < source + count) return removed ? target : target + line - source;
    if (!added) source += count;
    if (!removed) target += count;
  }
  return target;
}
