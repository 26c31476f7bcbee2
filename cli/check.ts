import { writeFileSync } from 'node:fs';
import { writeChromeTrace } from '../trace/chrome-trace.ts';
import { examine } from '../trace/examine.ts';
import type { Finding } from '../trace/findings/finding.ts';
import { setAside, type IgnoreRule } from '../trace/findings/ignoring.ts';
import { fold } from '../trace/fold.ts';
import { EXPORTER, writeTrace } from '../trace/trace-file.ts';
import { compatibilityTable, type Outcome } from './compatibility-table.ts';
import { findP5Build, type P5Build } from './p5-build.ts';
import { PageRecorder } from './page-recorder.ts';
import { Progress } from './progress.ts';
import { readableReport } from './readable-report.ts';
import type { PageRecording } from './record-page.ts';
import { buildReport } from './report.ts';
import { resolveTarget, type Target } from './target.ts';
import { colours, printable } from './terminal-text.ts';
import { COULD_NOT_RUN, firstLine, UserError } from './user-error.ts';

export interface CheckOptions {
  json?: boolean;
  duration?: number;
  save?: string;
  timeline?: string;
  keepSecrets?: boolean;
  browser?: string;
  failOn?: 'error' | 'warning';
  ignore?: IgnoreRule[];
  p5?: string[];
}

/** One page on one p5. */
interface Run {
  page: string;
  target: Target;
  build?: P5Build;
}

/** Resolves to the exit code. */
export async function check(pages: string | string[], options: CheckOptions): Promise<number> {
  const progress = new Progress(process.stderr);
  const recorder = new PageRecorder(options.browser);
  const outcomes: Outcome[] = [];
  try {
    const runs = await plan([pages].flat(), options, progress);
    const isOneOfSeveral = runs.length > 1;
    for (const [index, run] of runs.entries()) {
      const title = run.page + (run.build ? ` on p5 ${run.build.label}` : '');
      const lead = isOneOfSeveral ? `[${index + 1}/${runs.length}] ${title}` : title;
      progress.show(`${lead}: opening`);
      if (run.target.kind !== 'trace') await recorder.launch();
      const onProgress = (status: string): void => progress.show(`${lead}: ${status}`);
      const recording = await recorder
        .record(run.target, run.build, { seconds: options.duration, onProgress })
        .catch((error: unknown) => {
          if (!isOneOfSeveral || !(error instanceof UserError)) throw error;
          return error;
        });
      progress.clear();

      const outcome: Outcome = { page: run.page, p5: run.build?.label };
      outcomes.push(outcome);
      if (recording instanceof UserError) {
        process.stderr.write(`${printable(`${title}: ${recording.message}`)}\n`);
        continue;
      }
      if (isOneOfSeveral && !options.json) {
        process.stdout.write(`${colours.bold(`== ${printable(title)}`)}\n\n`);
      }
      outcome.findings = await print(recording, outcome, options);
      if (isOneOfSeveral && !options.json) process.stdout.write('\n');
      // After the report, so that a path that cannot be written does not cost the user the run.
      saveFiles(recording, options);
    }
  } finally {
    progress.clear();
    await recorder.close();
  }
  if (outcomes.length > 1 && !options.json) process.stdout.write(compatibilityTable(outcomes));
  return exitCode(outcomes, options);
}

/** Every mistake in the arguments is found before the first page is opened. */
async function plan(
  pages: string[],
  { p5: labels = [], save, timeline }: CheckOptions,
  progress: Progress,
): Promise<Run[]> {
  const runs = [...new Set(pages)].map((page) => ({ page, target: resolveTarget(page, true) }));
  const trace = runs.find(({ target }) => target.kind === 'trace');
  if (trace && labels.length) {
    throw new UserError(`--p5 needs a page to run, and ${trace.page} is a trace file.`);
  }
  if ((save ?? timeline) !== undefined && runs.length * (labels.length || 1) > 1) {
    throw new UserError(
      `${save === undefined ? '--timeline' : '--save'} takes one recording. Give one page, and at most one --p5.`,
    );
  }
  const builds: P5Build[] = [];
  for (const label of new Set(labels)) {
    progress.show(`Getting p5 ${label}`);
    builds.push(await findP5Build(label));
  }
  return builds.length ? runs.flatMap((run) => builds.map((build) => ({ ...run, build }))) : runs;
}

async function print(
  { logs, console, notes }: PageRecording,
  { page, p5 }: Outcome,
  { json, ignore = [] }: CheckOptions,
): Promise<Finding[]> {
  const { model, findings } = await examine(logs);
  const { kept, ignored } = setAside(model, findings, ignore);
  process.stdout.write(
    json
      ? `${JSON.stringify({ ...buildReport(model, kept, console, notes, ignored), page, p5 })}\n`
      : readableReport(model, kept, console, notes, ignored),
  );
  return kept;
}

function exitCode(outcomes: Outcome[], { failOn = 'error' }: CheckOptions): number {
  if (outcomes.some(({ findings }) => !findings)) return COULD_NOT_RUN;
  const findings = outcomes.flatMap((outcome) => outcome.findings ?? []);
  return findings.some(({ severity }) => severity === 'error' || severity === failOn) ? 1 : 0;
}

function saveFiles(recording: PageRecording, options: CheckOptions): void {
  const write = (file: string | undefined, what: string, content: () => string): void => {
    try {
      if (file !== undefined) writeFileSync(file, content());
    } catch (error) {
      throw new UserError(`Cannot save the ${what} to ${file}: ${firstLine(error)}`);
    }
  };
  write(options.save, 'trace', () => writeTrace(recording, EXPORTER, options));
  write(options.timeline, 'timeline', () => writeChromeTrace(fold(recording.logs), options));
}
