// A rewrite goes in steps, each on the text of the last. This gives its edits of the text that it began with.
import { diffLines } from 'diff';
import type { Edit, SketchFile } from '../../edit.ts';

export function smallestEdits({ url, text }: SketchFile, rewritten: string): Edit[] {
  const edits: Edit[] = [];
  let at = 0;
  for (const { value, added, removed } of diffLines(text, rewritten)) {
    const end = added ? at : at + value.length;
    if (added || removed) {
      if (edits.at(-1)?.end !== at) edits.push({ url, start: at, end: at, text: '' });
      const edit = edits.at(-1) as Edit;
      edit.end = end;
      if (added) edit.text += value;
    }
    at = end;
  }
  return edits.map((edit) => trimmed(edit, text));
}

function trimmed({ url, start, end, text }: Edit, old: string): Edit {
  let [from, to] = [0, text.length];
  while (start < end && from < to && old[start] === text[from]) [start, from] = [start + 1, from + 1];
  while (start < end && from < to && old[end - 1] === text[to - 1]) [end, to] = [end - 1, to - 1];
  return { url, start, end, text: text.slice(from, to) };
}
