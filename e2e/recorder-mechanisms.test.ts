// Today's recorder still sees what the saved recordings have: some of their pages are run again.
import { expect, test } from 'vitest';
import { covering, kindsOfEvent } from './replay/mechanisms.ts';
import { replay } from './replay/replay.ts';
import { readSaved, savedNames } from './replay/saved.ts';
import { takeRecording } from './replay/take.ts';
import { useRecorder } from './support/recording.ts';
import { reportOf, summaryOf } from './support/reports.ts';

const { browser } = useRecorder();

/** Tests of a mechanism that has no kind of event to itself, such as one that keeps a false alarm away. */
const ALWAYS = [
  ...['class-in-later-script', 'no-tag-for-p5', 'preload-by-two-addons', 'p5-beside-q5'],
  ...['callback-throws-in-preload', 'failures-that-are-handled', 'video-missing', 'style-sheet-for-a-font'],
  ...['webgl-text-without-a-font', 'rejection-in-a-helper', 'opened-as-a-file', 'insecure-origin'],
  ...['no-encoding', 'hidden-error-in-p5', 'write-to-a-read-only-global', 'override-after-the-copy'],
  ...['global-overwritten-by-p5', 'page-has-classes-named-like-the-browsers'],
  ...['1.11.13 in global', '1.11.13 minified in instance', '2.4.0 minified in global'].flatMap((setting) => [
    `${setting} mode > every kind of dependency`,
    `${setting} mode > what works in any order`,
  ]),
  ...['1.11.13', '2.4.0'].flatMap((version) => [
    `${version} minified > a replacement is a collision`,
    `${version} minified > a listener that outlives`,
    `${version} minified > a sketch that loops again`,
  ]),
  '1.11.13 minified > handled failures',
  '2.4.0 minified > caught failures',
  '2.4.0 minified > a forgotten await is found',
  'a failure is unhandled though the browser hides it',
  'in WebGL, and through a copy',
  'a healthy project has its own names',
];

const candidates = savedNames().flatMap((name) =>
  Object.entries(readSaved(name)).flatMap(([title, recordings]) =>
    recordings.map((recording, index) => ({ title: `${title} (page ${index + 1})`, recording })),
  ),
);
const chosen = covering(candidates, ({ title }) => ALWAYS.some((part) => title.includes(part)));

/** Notes are left out, as some depend on how long a file took. */
const faults = ({ findings }) =>
  findings
    .filter(({ severity }) => severity !== 'info')
    .map(({ severity, code, addons }) => `${severity} ${code} ${addons}`)
    .sort();

test('each test that is always to be run again exists', () => {
  expect(ALWAYS.filter((part) => !chosen.some(({ title }) => title.includes(part)))).toEqual([]);
});

test.each(chosen.map((one) => [one.title, one]))('%s', async (_, { recording, shows }) => {
  const saved = await reportOf((await replay(recording)).logs);
  const hasCaughtUp = (report) =>
    saved.sketches.every(({ frames }, index) => report.sketches[index]?.frames >= Math.min(frames, 6)) &&
    (recording.page.ends || `${faults(report)}` === `${faults(saved)}`);
  const lacking = (logs) => shows.filter((kind) => !kindsOfEvent(logs).has(kind));

  const again = await takeRecording(
    browser(),
    recording.page,
    (report, logs) => hasCaughtUp(report) && (recording.page.ends || !lacking(logs).length),
  );
  const report = await reportOf((await replay(again)).logs);
  expect([faults(report), lacking(again.logs), report.model.faults], summaryOf(report)).toEqual([
    faults(saved),
    [],
    [],
  ]);
});
