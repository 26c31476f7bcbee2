// The rewrites read JavaScript. TypeScript is edited with its types taken out, and gets them back afterwards.
import { diffArrays } from 'diff';
import { withoutTypes } from '../source/without-types.ts';
import type { ChangedFile } from './diff.ts';
import type { SketchFiles } from './edit.ts';

export function untyped([page, ...scripts]: SketchFiles): SketchFiles {
  return [page, ...scripts.map((file) => ({ ...file, text: withoutTypes(file.url, file.text) }))];
}

/** Takes a change to the untyped text. Nothing if it touches a line that had types, since those would be lost. */
export function retyped(file: ChangedFile, written: string): ChangedFile | undefined {
  if (file.before === written) return file;
  const [typed = [], before = [], after = []] = [written, file.before, file.text].map((text) =>
    text.split('\n'),
  );
  const lines: string[] = [];
  let at = 0;
  for (const { added, removed, value } of diffArrays(before, after)) {
    const original = added ? [] : typed.slice(at, (at += value.length));
    if (removed && original.some((line, index) => line !== value[index])) return undefined;
    if (!removed) lines.push(...(added ? value : original));
  }
  return { ...file, before: written, text: lines.join('\n') };
}
