import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { freeNames } from '../scripts/capture-globals.mjs';
import { fromRoot } from '../scripts/paths.mjs';
import { examine } from '../trace/examine.ts';
import { CAUSE_PAGES } from './causes/pages.ts';
import { replay } from './replay/replay.ts';
import { readSaved } from './replay/saved.ts';
import { inEachBrowser } from './support/devtools.ts';

test('the recorder takes no global from the page after its start', () => {
  const names = freeNames(readFileSync(fromRoot('dist/chromium/recorder.js'), 'utf8'));
  expect(names).toEqual([]);
});

const SAVED = readSaved('causes');

/** Browsers word their errors and stacks differently, and these pages depend on them. */
const CAUSES = [
  'top-level-constructor',
  'oscillator-without-sound',
  'variable-declared-again',
  'stages-in-a-module',
  'name-declared-in-two-files',
  'preload-by-two-addons',
  'callback-throws-in-preload',
  'table-cannot-be-read',
  'read-in-a-helper',
  'handler-ahead-of-its-file',
  'library-names-what-it-needs',
];

inEachBrowser(({ inspect, serve }) => {
  test('the panel tells the cause of each page, as the command does', async () => {
    const { tab, panel } = await inspect({ 'index.html': '' });
    for (const name of CAUSES) {
      const { findings } = await examine((await replay(SAVED[name][0])).logs);
      const { fix, snippet } = findings.find(({ severity }) => severity !== 'info');
      await tab.goto((await serve(CAUSE_PAGES[name].files)).url);
      const shown = () => panel.texts('.finding.error p, .finding.warning p');
      await expect.poll(shown, { message: name }).toEqual([expect.stringContaining(fix)]);
      if (snippet)
        await expect.poll(() => panel.text('.finding .actions'), { message: name }).toContain('Copy fix');
    }
  });
});
