import { writeFileSync } from 'node:fs';
import packageJson from '../package.json' with { type: 'json' };
import { diagnose } from '../trace/findings/diagnose.ts';
import { fold } from '../trace/fold.ts';
import { writeTrace } from '../trace/trace-file.ts';
import { readBuilt } from './built-files.ts';
import { CHROMIUM, findBrowser } from './find-browser.ts';
import { listenOnLoopback } from './loopback-server.ts';
import { readableReport } from './readable-report.ts';
import { launchBrowser, recordPage, type PageRecording } from './record-page.ts';
import { buildReport } from './report.ts';
import { pageUrl, serveFolder } from './serve-folder.ts';
import { resolveTarget, type Target } from './target.ts';
import { firstLine, UserError } from './user-error.ts';

export interface CheckOptions {
  json?: boolean;
  duration?: number;
  save?: string;
  browser?: string;
}

/** Resolves to the exit code. */
export async function check(argument: string, options: CheckOptions): Promise<number> {
  const recording = await record(resolveTarget(argument), options);
  const { logs, console, notes } = recording;
  const model = fold(logs);
  const findings = diagnose(model);
  process.stdout.write(
    options.json
      ? `${JSON.stringify(buildReport(model, findings, console, notes))}\n`
      : readableReport(model, findings, console, notes),
  );
  // After the report, so that a path that cannot be written does not cost the user the run.
  if (options.save !== undefined) save(recording, options.save);
  return findings.some(({ severity }) => severity === 'error') ? 1 : 0;
}

async function record(target: Target, options: CheckOptions): Promise<PageRecording> {
  if (target.kind === 'trace') return { ...target.recording, notes: [] };
  if (target.kind === 'url') return recordUrl(target.url, options);
  const server = await listenOnLoopback(serveFolder(target.folder));
  try {
    return await recordUrl(pageUrl(server.origin, target.page), options);
  } finally {
    server.close();
  }
}

async function recordUrl(url: string, options: CheckOptions): Promise<PageRecording> {
  const browser = await launchBrowser(findBrowser(CHROMIUM, options.browser));
  try {
    const scripts = [readBuilt('cli', 'relay.js'), readBuilt('cli', 'recorder.js')];
    return await recordPage(await browser.newPage(), url, scripts, options.duration);
  } finally {
    await browser.close();
  }
}

function save(recording: PageRecording, file: string): void {
  try {
    writeFileSync(file, writeTrace(recording, `${packageJson.name} ${packageJson.version}`));
  } catch (error) {
    throw new UserError(`Cannot save the trace to ${file}: ${firstLine(error)}`);
  }
}
