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

inEachBrowser(({ inspect }) => {
  test.each([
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
  ])('the panel tells the cause of %s', async (name) => {
    const { findings } = await examine((await replay(SAVED[name][0])).logs);
    const { fix, snippet } = findings.find(({ severity }) => severity !== 'info');
    const { panel } = await inspect(CAUSE_PAGES[name].files);
    const shown = () => panel.texts('.finding.error p, .finding.warning p');
    await expect.poll(shown).toEqual([expect.stringContaining(fix)]);
    if (snippet) await expect.poll(() => panel.text('.finding .actions')).toContain('Copy fix');
  });
});
