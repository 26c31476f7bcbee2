// An edit is a file, a range and a text. The diff, the trial and `--fix` all come from it.

/** One of the user's own files: the page, or a script. */
export interface SketchFile {
  /** Its full address, as the page asked for it. */
  url: string;
  /** As the user knows it: `index.html`, `js/sketch.js`. */
  path: string;
  text: string;
  /** What its bytes are in, if not UTF-8. */
  encoding?: string;
  /** The page as it is written does not load it. */
  unloaded?: boolean;
}

/** The page comes first. */
export type SketchFiles = readonly [page: SketchFile, ...scripts: SketchFile[]];

export interface Edit {
  url: string;
  start: number;
  end: number;
  text: string;
}

/** Edits that belong together, with the sentence that tells of them. */
export interface Change {
  step: string;
  edits: Edit[];
}

/** Why a change cannot be made safely, as a sentence. */
export interface Declined {
  declined: string;
}

/** The edits must not overlap. Insertions at one place keep their order. */
export function applyEdits(files: SketchFiles, edits: readonly Edit[]): SketchFiles {
  const edited = (file: SketchFile): SketchFile => {
    const own = edits
      .filter(({ url }) => url === file.url)
      .sort((a, b) => a.start - b.start || a.end - b.end);
    let [text, cursor] = ['', 0];
    for (const edit of own) {
      if (edit.start < cursor) throw new RangeError(`Two edits of ${file.path} overlap.`);
      text += file.text.slice(cursor, edit.start) + edit.text;
      cursor = edit.end;
    }
    return own.length ? { ...file, text: text + file.text.slice(cursor) } : file;
  };
  const [page, ...scripts] = files;
  return [edited(page), ...scripts.map(edited)];
}
