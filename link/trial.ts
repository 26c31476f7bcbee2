// A trial has to be known before the page's first script, and only session storage can be read that early.
// It belongs to one tab, and is removed when the trial or the inspection ends.
import type { BodyOf, Trial } from '../trace/events.ts';
import { projectOutline } from './editor/ask-preview.ts';

const KEY_PREFIX = 'p5-addon-inspector:trial:';

export interface TrialFile {
  url: string;
  path: string;
  /** What the server gave. If it now gives anything else, the trial no longer fits. */
  original: string;
  /** With the edits, as the user is shown it. */
  text: string;
  /** The same lines, made to run from another address than their own. */
  runnable: string;
}

export interface TrialPage extends TrialFile {
  /**
   * Places in the runnable text, in order: where the head begins, where an attribute can go in the tag of each
   * classic script's file, and where each inline script's code begins. A file that is not edited has its `src`.
   */
  marks: { at: number; kind: 'head' | 'file' | 'inline'; src?: string }[];
  /** What its `meta` tag names. */
  encoding?: string;
}

/** The page, and those of its scripts that are edited. */
export interface TrialFiles {
  page: TrialPage;
  /** The page's runnable text has `standIn` wherever it needs the address of the edited script. */
  scripts: (TrialFile & { standIn: string; hasTag: boolean })[];
}

export interface StoredTrial {
  trial?: Trial;
  files?: TrialFiles;
  /** The files can be run only by the recorder that the playground serves in the page. */
  byPlayground?: boolean;
  /** In place of a trial: what the next document has to say of the one that failed. */
  dropped?: Omit<BodyOf<'trial-dropped'>, 'type'>;
}

/** Each Play in the web editor has a new address, and is the same sketch as long as it is the same project. */
const thisSketch = (): string => projectOutline()?.id ?? location.pathname;

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

/** The page can write to its storage too. */
export function readTrial(sketch?: string): StoredTrial {
  try {
    const stored = JSON.parse(
      sessionStorage.getItem(KEY_PREFIX + (sketch ?? thisSketch())) ?? '{}',
    ) as StoredTrial;
    const { trial, files } = stored;
    const texts = files ? [files.page, ...files.scripts].flatMap(({ url, text }) => [url, text]) : [];
    const isWhole =
      !trial ||
      [...trial.hooks, trial.scripts, texts, ...(trial.places ?? []).map(({ at }) => at)].every(isTexts);
    return isWhole ? { ...stored, files: trial && files } : {};
  } catch {
    return {};
  }
}

/** The edited text of a file that is being tried. */
export function triedText(url: string): string | undefined {
  const { files } = readTrial();
  return files && [files.page, ...files.scripts].find((file) => file.url === url.replace(/#.*/s, ''))?.text;
}

/** Returns why it could not be stored, if so. */
export function storeTrial(stored: StoredTrial | undefined, sketch?: string): string | undefined {
  try {
    if (stored) sessionStorage.setItem(KEY_PREFIX + (sketch ?? thisSketch()), JSON.stringify(stored));
    else {
      for (const name of Object.keys(sessionStorage)) {
        if (name.startsWith(KEY_PREFIX)) sessionStorage.removeItem(name);
      }
    }
    return undefined;
  } catch (error) {
    return (error as Error).name === 'QuotaExceededError'
      ? "the edited files do not fit into the frame's session storage"
      : 'this frame may not use session storage';
  }
}
