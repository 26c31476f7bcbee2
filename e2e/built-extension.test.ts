import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import webExt from 'web-ext';
import { fromRoot } from '../scripts/paths.mjs';
import { folderWith } from './support/command.ts';

test.each(['chromium', 'firefox'])(
  'the %s build asks only to inject, and injects nothing by itself',
  (browser) => {
    const manifest = JSON.parse(readFileSync(fromRoot('dist', browser, 'manifest.json'), 'utf8'));
    expect(manifest).toMatchObject({ manifest_version: 3, permissions: ['scripting'] });
    expect(manifest).not.toHaveProperty('content_scripts');
    expect(manifest).not.toHaveProperty('web_accessible_resources');
  },
);

test("each store's zip has the package's version, its icons and every file that it names", () => {
  const folder = folderWith({});
  execFileSync(process.execPath, [fromRoot('scripts/package.mjs'), folder]);
  const { version } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
  for (const browser of ['chromium', 'firefox']) {
    const files = unzipSync(readFileSync(path.join(folder, `p5-addon-inspector-${version}-${browser}.zip`)));
    const manifest = JSON.parse(Buffer.from(files['manifest.json']));
    expect(manifest.version).toBe(version);
    // The Chrome Web Store refuses a longer one.
    expect(manifest.description.length).toBeLessThanOrEqual(132);
    const widths = Object.values(manifest.icons).map((file) => Buffer.from(files[file]).readUInt32BE(16));
    expect(widths).toEqual([16, 32, 48, 128]);
    const scripts = ['background.js', 'recorder.js', 'relay.js', 'survey.js'];
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining([
        manifest.devtools_page,
        'panel.html',
        ...scripts,
        'LICENSE',
        'third-party-licences.md',
      ]),
    );
  }
});

test("Mozilla's linter finds no error in the Firefox build", async () => {
  const { errors } = await webExt.cmd.lint(
    { sourceDir: fromRoot('dist/firefox'), output: 'none' },
    { shouldExitProgram: false },
  );
  expect(errors).toEqual([]);
});
