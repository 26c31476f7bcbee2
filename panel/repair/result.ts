// What the dialog shows once the runs are over.
import type { Hunk } from '../../repair/diff.ts';

/** One run, for the comparison. */
export interface Outcome {
  runs: boolean;
  /** The errors and warnings, cause first. */
  problems: string[];
  /** In milliseconds from the page's first script. */
  firstFrame?: number;
  /** A `data:` address. */
  picture?: string;
}

export interface Edits {
  steps: string[];
  files: { path: string; text: string; hunks: Hunk[] }[];
}

export interface Result {
  severity: 'done' | 'info' | 'warning';
  headline: string;
  /** The edits that the page now runs with. */
  tried?: Edits & { run: string; before: Outcome; after: Outcome };
  /** Edits that need a script which this host may not load. */
  untried?: Edits[];
  /** What was learnt, and what remains. */
  notes?: string[];
  /** Edits that did not help, or could not be made. */
  rejected?: string[];
}

export interface Progress {
  text: string;
  /** How many edits have been begun, and how many may be. */
  count?: [run: number, mostRuns: number];
}
