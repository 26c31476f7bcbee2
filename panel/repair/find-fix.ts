import { findRepair, MOST_RUNS, MOST_SECONDS, type Repair } from '../../repair/search.ts';
import { loadNameTable } from '../../trace/examine.ts';
import { plural } from '../../trace/words/wording.ts';
import { editsOf, keepRunning, runEdited, type Experiment } from './experiment.ts';
import { CannotRun } from './frame-runner.ts';
import type { Result } from './result.ts';

const STOPS: Record<NonNullable<Repair['stopped']>, string> = {
  runs: `The search stopped at its limit of ${MOST_RUNS} runs.`,
  seconds: `The search stopped at its limit of ${MOST_SECONDS} seconds.`,
  cancelled: 'The search was cancelled.',
};

export async function findFix(experiment: Experiment): Promise<Result> {
  const repair = await search(experiment);
  const { state, steps, files, runs, learnt, remaining, tried, declined, untried, stopped } = repair;
  if (state === 'not-needed') {
    return {
      severity: 'info',
      headline:
        'The fault did not come when the sketch was run again, so there is nothing to test a fix against. It may need a click or a key, or come only sometimes.',
    };
  }
  const found = {
    untried: untried.map((edits) => editsOf(edits.steps, edits.changed)),
    notes: [...learnt, ...(stopped && state !== 'verified' ? [STOPS[stopped]] : [])],
    rejected: [...tried.map(({ step, outcome }) => `${step} What happened: ${outcome}`), ...declined],
  };
  const inRuns = `in ${plural(runs, 'run')}`;
  if (state === 'none') {
    const failure = runs
      ? `No fix was found ${inRuns}.`
      : 'The inspector knows no edit that it can try for this.';
    const headline = untried.length ? 'An edit may fix this, but the extension cannot try it.' : failure;
    return { ...found, severity: 'warning', headline: `${headline} The page runs as it is written.` };
  }

  const running = await keepRunning(experiment, files, steps);
  const result = { ...found, tried: running };
  if (state === 'partial') {
    const headline = `This mends one fault, and leaves ${plural(remaining.length, 'other')}.`;
    return { ...result, severity: 'warning', headline };
  }
  return running.after.problems.length
    ? {
        ...result,
        severity: 'warning',
        headline: 'This worked during the search, but not when it was run once more.',
      }
    : {
        ...result,
        severity: 'done',
        headline: `A fix was found ${inRuns}, and the sketch now runs with it.`,
      };
}

async function search(experiment: Experiment): Promise<Repair> {
  const { files, first, page, signal, onProgress } = experiment;
  // The search would take it for the fault of one edit, and go on to a wrong verdict.
  const obstacle = new AbortController();
  let trying = '';
  const repair = await findRepair({
    files,
    first,
    names: await loadNameTable(),
    mayAddScripts: page.mayAddScripts,
    signal: AbortSignal.any([signal, obstacle.signal]),
    onProgress: (progress) => {
      trying = progress.trying;
      onProgress({ text: trying, count: [progress.run, progress.mostRuns] });
    },
    run: (edited) =>
      runEdited(experiment, edited, [trying], false).catch((error: unknown) => {
        if (error instanceof CannotRun) obstacle.abort(error);
        throw error;
      }),
  });
  signal.throwIfAborted();
  obstacle.signal.throwIfAborted();
  return repair;
}
