// What a search and a comparison have in common: the page as it is written, then the page with edits, left running.
import { changedFiles, hunksOf, type ChangedFile } from '../../repair/diff.ts';
import type { SketchFiles } from '../../repair/edit.ts';
import { gatherFiles } from '../../repair/gather-files.ts';
import { judge } from '../../repair/judge.ts';
import { tagsOf } from '../../repair/page/tags.ts';
import { didNotArrive } from '../../trace/files/page-files.ts';
import type { IgnoreRule } from '../../trace/findings/ignoring.ts';
import { fold } from '../../trace/fold.ts';
import type { Model } from '../../trace/model.ts';
import { startUpsOf } from '../../trace/start-up/start-up.ts';
import { CannotRun, FrameRunner, type FrameRun } from './frame-runner.ts';
import type { LivePage } from './live-page.ts';
import type { Edits, Outcome, Progress, Result } from './result.ts';

export interface Setting {
  page: LivePage;
  document: string;
  mutes: IgnoreRule[];
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

export interface Experiment extends Setting {
  runner: FrameRunner;
  files: SketchFiles;
  /** The page as it is written. */
  first: FrameRun;
  before: Outcome;
}

/** Unless the result has edits that are running, the page is left as it is written. */
export async function conduct(
  setting: Setting,
  work: (experiment: Experiment) => Promise<Result>,
): Promise<Result> {
  const { page, document, mutes, signal, onProgress } = setting;
  const runner = new FrameRunner(page, document, mutes, signal);
  let result: Result | undefined;
  try {
    onProgress({ text: 'Running the sketch as it is written.' });
    const first = await runner.run({ first: fold(page.logs().filter(({ id }) => id === document)) });
    const files = await gatherFiles(first.model, runner.read);
    if ('declined' in files) {
      return { severity: 'warning', headline: `No edit can be tried here. ${files.declined}` };
    }
    const before = await outcomeOf(first, files, page);
    return (result = await work({ ...setting, runner, files, first, before }));
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    return {
      severity: 'warning',
      headline: `No edit can be tried on this sketch, because ${error.message}.`,
    };
  } finally {
    if (!result?.tried || signal.aborted) await runner.restore();
  }
}

/** Rejects if a script that the edits add does not arrive: that run says nothing about the edits. */
export async function runEdited(
  { runner, files, first }: Experiment,
  edited: SketchFiles,
  steps: string[],
  toKeep: boolean,
): Promise<FrameRun> {
  const run = await runner.run({ edit: { from: files, to: edited, steps }, first: first.model, toKeep });
  const added = addedScripts(files, edited);
  const missing = run.model.spans.find(
    (span) => added.includes(span.source?.url ?? '') && didNotArrive(span),
  );
  if (missing) {
    throw new NotDownloaded(`${missing.source?.url} could not be downloaded, so this was not tried.`);
  }
  return run;
}

export class NotDownloaded extends Error {}

export async function keepRunning(
  experiment: Experiment,
  edited: SketchFiles,
  steps: string[],
): Promise<NonNullable<Result['tried']>> {
  const { files, before, page, onProgress } = experiment;
  onProgress({ text: 'Starting the sketch with the edits.' });
  const run = await runEdited(experiment, edited, steps, true);
  const after = await outcomeOf(run, edited, page);
  return { ...editsOf(steps, changedFiles(files, edited)), run: run.id, before, after };
}

export function editsOf(steps: string[], changed: ChangedFile[]): Edits {
  return {
    steps,
    files: changed.map((file) => ({ path: file.path, text: file.text, hunks: hunksOf(file) })),
  };
}

export function addedScripts([before]: SketchFiles, [after]: SketchFiles): string[] {
  const had = new Set(tagsOf(before).map(({ url }) => url));
  return tagsOf(after).flatMap(({ url }) => (had.has(url) ? [] : url));
}

async function outcomeOf(run: FrameRun, files: SketchFiles, page: LivePage): Promise<Outcome> {
  const { complaints, onlyWarns } = judge(run, files);
  return {
    runs: onlyWarns,
    problems: complaints,
    firstFrame: timeToFirstFrame(run.model),
    picture: await page.picture(run.document),
  };
}

/** From the first script, since an edited page begins only when its files have been checked. */
function timeToFirstFrame(model: Model): number | undefined {
  const done = startUpsOf(model).find(({ state }) => state === 'done');
  const start = Math.min(...model.spans.flatMap(({ kind, start }) => (kind === 'script' ? start : [])));
  return done && Number.isFinite(start) ? done.end - start : undefined;
}
