// One page on one p5: recorded, reported and, if that is asked for, repaired.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { writeChromeTrace } from '../trace/chrome-trace.ts';
import { examine } from '../trace/examine.ts';
import { setAside, type IgnoreRule } from '../trace/findings/ignoring.ts';
import { fold } from '../trace/fold.ts';
import { EXPORTER, writeTrace } from '../trace/trace-file.ts';
import type { Outcome } from './compatibility-table.ts';
import { listenOnLoopback } from './loopback-server.ts';
import type { P5Build } from './p5-build.ts';
import type { PageRecorder } from './page-recorder.ts';
import { readableReport } from './readable-report.ts';
import type { PageRecording } from './record-page.ts';
import { repairPage, type PageRepair } from './repair-page.ts';
import { readableRepair, reportRepair } from './repair-report.ts';
import { buildReport, type Report } from './report.ts';
import { pageUrl, serveFolder } from './serve-folder.ts';
import type { Target } from './target.ts';
import { colours, printable } from './terminal-text.ts';
import { firstLine, UserError } from './user-error.ts';
import { writeRepair, type Written } from './write-repair.ts';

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
  repair?: boolean;
  fix?: boolean;
}

/** One page on one p5. */
export interface Run {
  page: string;
  target: Target;
  build?: P5Build;
}

export interface Session {
  recorder: PageRecorder;
  options: CheckOptions;
  /** For one report among several. */
  heading?: string;
  onProgress: (status: string) => void;
  print: (text: string) => void;
}

type Result = Pick<Outcome, 'findings'>;

/** Gives the findings that still stand: none once `--fix` has written a repair. */
export async function checkPage(run: Run, session: Session): Promise<Result> {
  const { target, build } = run;
  const { recorder, options, onProgress } = session;
  const checkAt = async (url: string): Promise<Result> =>
    report(run, session, await recorder.record(url, build, { seconds: options.duration, onProgress }), url);

  if (target.kind === 'trace') return report(run, session, { ...target.recording, notes: [] });
  if (target.kind === 'url') return checkAt(target.url);
  const server = await listenOnLoopback(serveFolder(target.folder));
  try {
    return await checkAt(pageUrl(server.origin, target.page));
  } finally {
    server.close();
  }
}

async function report(
  { page, target, build }: Run,
  { recorder, options, heading, onProgress, print }: Session,
  recording: PageRecording,
  url?: string,
): Promise<Result> {
  const { json, ignore = [], duration: seconds, fix } = options;
  const { model, findings } = await examine(recording.logs);
  const { kept, ignored } = setAside(model, findings, ignore);
  const parts = [model, kept, recording.console, recording.notes, ignored] as const;
  if (!json) {
    print((heading ? `${colours.bold(`== ${printable(heading)}`)}\n\n` : '') + readableReport(...parts));
  }

  let repair: PageRepair | undefined;
  let written: Written[] | undefined;
  try {
    if (url && (options.repair || fix)) {
      repair = await repairPage(recorder, url, recording, { seconds, ignore, onProgress });
    }
    if (fix && target.kind === 'page' && repair?.state === 'verified' && repair.originals) {
      written = writeRepair(target.folder, repair.originals, repair.changed);
    }
  } finally {
    // A file that cannot be written must not cost the user the run.
    if (json) {
      const whole: Report = {
        ...buildReport(...parts),
        page,
        p5: build?.label,
        repair: repair && reportRepair(repair, written),
      };
      print(`${JSON.stringify(whole)}\n`);
    } else {
      print(
        (repair ? readableRepair(repair, fateOfFiles(repair, target, options, written)) : '') +
          (heading ? '\n' : ''),
      );
    }
  }
  saveFiles(recording, options);
  return { findings: written ? [] : kept };
}

function fateOfFiles(
  { state, changed }: PageRepair,
  target: Target,
  { fix }: CheckOptions,
  written?: Written[],
): string[] {
  if (written) {
    const shown = (file: string): string =>
      file.startsWith(process.cwd() + path.sep) ? path.relative('.', file) : file;
    return written.map(
      ({ path: name, backup }) =>
        `Wrote ${name}. ${backup ? `The old file is at ${shown(backup)}` : 'Git has the old text.'}`,
    );
  }
  if (!changed.length) return [];
  if (state !== 'verified') {
    return [`No file was changed${fix ? ': --fix writes only a verified repair' : ''}.`];
  }
  return [
    `No file was changed.${!fix && target.kind === 'page' ? ' To write this repair, run the command again with --fix.' : ''}`,
  ];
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
