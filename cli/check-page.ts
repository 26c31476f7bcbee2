// One page on one p5: recorded, reported and, if that is asked for, repaired.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { examine, modelOf } from '../trace/examine.ts';
import { setAside, type IgnoreRule } from '../trace/findings/ignoring.ts';
import { fold } from '../trace/fold.ts';
import { writeChromeTrace } from '../trace/saving/chrome-trace.ts';
import { EXPORTER, writeTrace } from '../trace/trace-file.ts';
import type { Outcome } from './compatibility-table.ts';
import { sandboxWarning } from './launch-browser.ts';
import { listenOnLoopback } from './loopback-server.ts';
import { openDisk, servedDisk, type Disk } from './nearby-files.ts';
import type { P5Build } from './p5-build.ts';
import type { PageRecorder } from './page-recorder.ts';
import { readableReport } from './readable-report.ts';
import type { PageRecording } from './record-page.ts';
import { repairPage, type PageRepair } from './repair-page.ts';
import { readableRepair, reportRepair } from './repair-report.ts';
import { ReportMask } from './report-mask.ts';
import { buildReport, type Report } from './report.ts';
import { serveFolder } from './serve-folder.ts';
import type { Site } from './site/site.ts';
import { siteOf, type Target } from './target.ts';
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
  notes?: boolean;
  root?: string;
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

/** Where a recording was made. */
interface Place {
  url: string;
  site?: Site;
  disk?: Disk;
  /** A sentence on each file that the page asked for and was refused. */
  refusals?: string[];
}

/** Gives the findings that still stand: none once `--fix` has written a repair. */
export async function checkPage(run: Run, session: Session): Promise<Result> {
  const { target, build } = run;
  const { recorder, options, onProgress } = session;
  const record = (url: string, disk?: Disk): Promise<PageRecording> =>
    recorder.record(url, build, { seconds: options.duration, disk, onProgress });

  if (target.kind === 'trace') return report(run, session, { ...target.recording, notes: [] });
  if (target.kind === 'url') {
    const { url } = target;
    const disk = url.startsWith('file:') ? openDisk(url) : undefined;
    return report(run, session, await record(url, disk), { url, disk });
  }

  const site = siteOf(target);
  const server = await listenOnLoopback(serveFolder(site));
  const address = (): string => server.origin + site.addressOf(site.page);
  try {
    const disk = servedDisk(site, server.origin);
    let recording = await record(address(), disk);
    if (site.isOutgrown) {
      site.catchUp();
      recording = await record(address(), disk);
    }
    return await report(run, session, recording, { url: address(), site, disk, refusals: site.refusals });
  } finally {
    server.close();
  }
}

async function report(
  { page, target, build }: Run,
  { recorder, options, heading, onProgress, print }: Session,
  recording: PageRecording,
  place?: Place,
): Promise<Result> {
  const { json, ignore = [], duration: seconds, fix } = options;
  const { model, findings } = await examine(recording.logs);
  const { kept, ignored } = setAside(model, findings, ignore);
  const noSandbox = place && sandboxWarning(await recorder.launch());

  // Findings come from the true text. It is masked before it is laid out, which may cut a secret in two.
  const mask = new ReportMask(recording, options);
  const shownModel = await modelOf(mask.data(recording.logs));
  const [shown, shownIgnored] = [mask.findings(kept), mask.findings(ignored)];
  const lines = mask.data(recording.console);
  const notes = mask.data([...recording.notes, ...(place?.refusals ?? [])]);
  if (!json) {
    const allNotes = noSandbox ? [...notes, noSandbox] : notes;
    print(
      (heading ? `${colours.bold(`== ${printable(heading)}`)}\n\n` : '') +
        readableReport(shownModel, shown, lines, allNotes, shownIgnored, options),
    );
  }

  let repair: PageRepair | undefined;
  let written: Written[] | undefined;
  try {
    if (place && (options.repair || fix)) {
      repair = await repairPage(recorder, place.url, recording, {
        seconds,
        ignore,
        disk: place.disk,
        onProgress: (status) => onProgress(mask.data(status)),
      });
    }
    if (fix && place?.site && repair?.state === 'verified' && repair.originals) {
      written = writeRepair(place.site, repair.originals, repair.changed);
    }
  } finally {
    // A file that cannot be written must not cost the user the run.
    if (json) {
      const whole: Report = {
        ...buildReport(shownModel, shown, lines, notes, shownIgnored),
        page: mask.data(page),
        p5: build?.label,
        noSandbox,
        repair: repair && reportRepair(mask.repair(repair, !written), written),
      };
      print(`${JSON.stringify(whole)}\n`);
    } else {
      print(
        (repair
          ? readableRepair(mask.repair(repair, false), fateOfFiles(repair, target, options, written))
          : '') + (heading ? '\n' : ''),
      );
    }
  }
  saveFiles(recording, options);
  return { findings: written ? [] : shown };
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
  const sharing = { keepSecrets: options.keepSecrets, secrets: recording.secrets };
  write(options.save, 'trace', () => writeTrace(recording, EXPORTER, sharing));
  write(options.timeline, 'timeline', () => writeChromeTrace(fold(recording.logs), sharing));
}
