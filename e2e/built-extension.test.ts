import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import webExt from 'web-ext';
import { fromRoot } from '../scripts/paths.mjs';

test.each(['chromium', 'firefox'])(
  'the %s build asks only to inject, and injects nothing by itself',
  (browser) => {
    const manifest = JSON.parse(readFileSync(fromRoot('dist', browser, 'manifest.json'), 'utf8'));
    expect(manifest).toMatchObject({ manifest_version: 3, permissions: ['scripting'] });
    expect(manifest).not.toHaveProperty('content_scripts');
    expect(manifest).not.toHaveProperty('web_accessible_resources');
  },
);

test("Mozilla's linter finds no error in the Firefox build", async () => {
  const { errors } = await webExt.cmd.lint(
    { sourceDir: fromRoot('dist/firefox'), output: 'none' },
    { shouldExitProgram: false },
  );
  expect(errors).toEqual([]);
});
