import { checkPage, type CheckOptions, type Run, type Session } from './check-page.ts';
import { compatibilityTable, type Outcome } from './compatibility-table.ts';
import { expandTargets } from './expand-targets.ts';
import { findP5Build, type P5Build } from './p5-build.ts';
import { PageRecorder } from './page-recorder.ts';
import { Progress } from './progress.ts';
import { maskedLine } from './report-mask.ts';
import { resolveTarget } from './target.ts';
import { printable } from './terminal-text.ts';
import { COULD_NOT_RUN, UserError } from './user-error.ts';

export type { CheckOptions };

/** Resolves to the exit code. */
export async function check(pages: string | string[], options: CheckOptions): Promise<number> {
  const progress = new Progress(process.stderr);
  const recorder = new PageRecorder(options.browser);
  const outcomes: Outcome[] = [];
  try {
    const runs = await plan([pages].flat(), options, progress);
    const isOneOfSeveral = runs.length > 1;
    for (const [index, run] of runs.entries()) {
      const page = maskedLine(run.page, options);
      const title = page + (run.build ? ` on p5 ${run.build.label}` : '');
      const lead = isOneOfSeveral ? `[${index + 1}/${runs.length}] ${title}` : title;
      const outcome: Outcome = { page, p5: run.build?.label };
      outcomes.push(outcome);
      progress.show(`${lead}: opening`);
      if (run.target.kind !== 'trace') await recorder.launch();
      const session: Session = {
        recorder,
        options,
        heading: isOneOfSeveral ? title : undefined,
        onProgress: (status) => progress.show(`${lead}: ${status}`),
        print: (text) => {
          progress.clear();
          process.stdout.write(text);
        },
      };
      try {
        Object.assign(outcome, await checkPage(run, session));
      } catch (error) {
        if (!isOneOfSeveral || !(error instanceof UserError)) throw error;
        progress.clear();
        process.stderr.write(`${printable(`${title}: ${maskedLine(error.message, options)}`)}\n`);
      }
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
  { p5: labels = [], save, timeline, repair, fix, root }: CheckOptions,
  progress: Progress,
): Promise<Run[]> {
  const { targets, passedOver } = expandTargets(pages);
  if (passedOver.length) {
    process.stderr.write(
      `${printable(`Passed over, for want of an index.html: ${passedOver.join(', ')}`)}\n`,
    );
  }
  const runs = [...new Set(targets)].map((page) => ({
    page,
    target: resolveTarget(page, { openFiles: true, root }),
  }));
  if (root !== undefined && runs.every(({ target }) => target.kind !== 'page')) {
    throw new UserError('--root is for a folder or a page that is given by its path.');
  }
  const trace = runs.find(({ target }) => target.kind === 'trace');
  if (trace && labels.length) {
    throw new UserError(`--p5 needs a page to run, and ${trace.page} is a trace file.`);
  }
  if (repair || fix) {
    const flag = fix ? '--fix' : '--repair';
    const address = runs.find(({ target }) => target.kind === 'url');
    if (trace) throw new UserError(`${flag} needs a page to run, and ${trace.page} is a trace file.`);
    if (labels.length) {
      throw new UserError(`${flag} runs the page on its own p5, so it cannot be used with --p5.`);
    }
    if (fix && address) {
      throw new UserError(
        `--fix writes to a folder, and ${address.page} is an address. Give the sketch's folder, or use --repair.`,
      );
    }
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

function exitCode(outcomes: Outcome[], { failOn = 'error' }: CheckOptions): number {
  if (outcomes.some(({ findings }) => !findings)) return COULD_NOT_RUN;
  const findings = outcomes.flatMap((outcome) => outcome.findings ?? []);
  return findings.some(({ severity }) => severity === 'error' || severity === failOn) ? 1 : 0;
}
