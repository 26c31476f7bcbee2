// Runs edited copies of the page, each at most once, within the limits.
import type { Proposal } from '../trace/findings/proposal.ts';
import type { SketchFiles } from './edit.ts';
import { judge, type Run, type Verdict } from './judge.ts';

export const MOST_ROUNDS = 4;
export const MOST_RUNS = 16;
/** No rerun is begun after this. */
export const MOST_SECONDS = 90;

/** The page with some edits, and how it ran. */
export interface State<R extends Run> {
  files: SketchFiles;
  run: R;
  verdict: Verdict;
  steps: Step<R>[];
}

export interface Step<R extends Run> {
  proposal: Proposal;
  sentence: string;
  /** No finding has proposed it. */
  guessed: boolean;
  /** The page on which it was made. */
  on: State<R>;
}

interface SearchProgress {
  /** Counts from 1. */
  run: number;
  mostRuns: number;
  /** What is being tried, as a sentence. */
  trying: string;
}

export interface RerunOptions<R extends Run> {
  /**
   * Runs the page with these texts in place of its own. A script that it did not have before is one that
   * `packageFileAt` knows. A rejection is told as that edit's outcome.
   */
  run: (files: SketchFiles) => Promise<R>;
  onProgress?: (progress: SearchProgress) => void;
  signal?: { readonly aborted: boolean };
  limits?: { runs?: number; seconds?: number };
}

export type Stop = 'runs' | 'seconds' | 'cancelled';
type Result<R extends Run> = Omit<State<R>, 'steps'> | { failure: string };

const keyOf = (files: SketchFiles): string => JSON.stringify(files.map(({ text }) => text));

export class Reruns<R extends Run> {
  count = 0;
  /** The limit that has kept a run from being made. */
  stopped: Stop | undefined;
  private readonly startedAt = Date.now();
  private readonly results = new Map<string, Result<R>>();

  constructor(
    private readonly options: RerunOptions<R>,
    first: State<R>,
  ) {
    this.results.set(keyOf(first.files), first);
  }

  has(files: SketchFiles): boolean {
    return this.results.has(keyOf(files));
  }

  /** Gives nothing once a limit is reached. */
  async run(files: SketchFiles, trying: string): Promise<Result<R> | undefined> {
    const known = this.results.get(keyOf(files));
    if (known) return known;
    const {
      run,
      onProgress,
      signal,
      limits: { runs = MOST_RUNS, seconds = MOST_SECONDS } = {},
    } = this.options;
    if (signal?.aborted) this.stopped = 'cancelled';
    else if (this.count >= runs) this.stopped = 'runs';
    else if (Date.now() - this.startedAt >= seconds * 1000) this.stopped = 'seconds';
    if (this.stopped) return undefined;

    this.count++;
    onProgress?.({ run: this.count, mostRuns: runs, trying });
    const result = await run(files).then(
      (outcome): Result<R> => ({ files, run: outcome, verdict: judge(outcome, files) }),
      (error: unknown) => ({ failure: error instanceof Error ? error.message : String(error) }),
    );
    // A run that was cut short proves nothing.
    if (signal?.aborted) this.stopped = 'cancelled';
    else this.results.set(keyOf(files), result);
    return this.stopped ? undefined : result;
  }
}
