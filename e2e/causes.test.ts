// One page for each thing that the recorder has to see. trace/findings/causes.test.ts judges them all.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { freeNames } from '../scripts/capture-globals.mjs';
import { fromRoot } from '../scripts/paths.mjs';
import { examine } from '../trace/examine.ts';
import { expectItsCause } from './causes/expect-cause.ts';
import { CAUSE_PAGES } from './causes/pages.ts';
import { recordCause } from './causes/record.ts';
import { examineRecording } from './causes/recordings.ts';
import { inEachBrowser } from './support/devtools.ts';
import { useRecorder } from './support/recording.ts';

const { browser } = useRecorder();

test.each([
  'class-in-later-script',
  'no-tag-for-p5',
  'preload-by-two-addons',
  'p5-beside-q5',
  'callback-throws-in-preload',
  'failures-that-are-handled',
  'video-missing',
  'style-sheet-for-a-font',
  'webgl-text-without-a-font',
  'rejection-in-a-helper',
  'opened-as-a-file',
  'insecure-origin',
  'no-encoding',
  'hidden-error-in-p5',
  'write-to-a-read-only-global',
  'override-after-the-copy',
  'global-overwritten-by-p5',
  'page-has-classes-named-like-the-browsers',
])('%s', async (name) => {
  const { model, findings } = await examine((await recordCause(browser(), CAUSE_PAGES[name])).logs);
  expectItsCause(name, findings);
  expect(model.faults).toEqual([]);
});

test('the recorder takes no global from the page after its start', () => {
  const names = freeNames(readFileSync(fromRoot('dist/chromium/recorder.js'), 'utf8'));
  expect(names).toEqual([]);
});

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
    const { findings } = await examineRecording(name);
    const { fix, snippet } = findings.find(({ severity }) => severity !== 'info');
    const { panel } = await inspect(CAUSE_PAGES[name].files);
    const shown = () => panel.texts('.finding.error p, .finding.warning p');
    await expect.poll(shown).toEqual([expect.stringContaining(fix)]);
    if (snippet) await expect.poll(() => panel.text('.finding .actions')).toContain('Copy fix');
  });
});
