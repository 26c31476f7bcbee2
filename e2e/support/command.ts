import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { fromRoot } from '../../scripts/paths.mjs';
import { html } from './site.ts';

/** Runs the built command. It is given the quickest Chromium, unless `findsBrowser` leaves that to it. */
export async function run(args, { findsBrowser, env = process.env, ...options } = {}) {
  const { quickestChromium } = await import('../../scripts/browsers.mjs');
  const browser = findsBrowser ? {} : { P5_INSPECTOR_BROWSER: quickestChromium() };
  return new Promise((resolve) =>
    execFile(
      process.execPath,
      [fromRoot('dist/cli/main.js'), ...args],
      { maxBuffer: 2 ** 26, env: { ...env, ...browser }, ...options },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

/** What `--json` printed: one report a line. */
export const reports = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

/** A folder with a space and an accent in its name, as users have. */
export function folderWith(files) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'mon début '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

// The minified 1.x build is the one that asks no CDN for anything.
export const LOCAL_P5 = readFileSync(fromRoot('node_modules/p5-1.11/lib/p5.min.js'));

export const sketchFolder = (scripts) =>
  folderWith({
    'index.html': html('p5.js', ...Object.keys(scripts).map(encodeURIComponent)),
    'p5.js': LOCAL_P5,
    ...scripts,
  });
