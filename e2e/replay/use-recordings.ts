// Gives a file of tests the saved recordings of its pages. Under `npm run record` it makes them first.
import path from 'node:path';
import { afterAll, beforeEach } from 'vitest';
import { judging } from '../support/judging.ts';
import { reportOf, summaryOf } from '../support/reports.ts';
import { replay } from './replay.ts';
import { readSaved, save } from './saved.ts';

const IS_RECORDING = import.meta.env.MODE === 'record';

const testsOf = (task) => (task.type === 'test' ? [task.fullTestName] : task.tasks.flatMap(testsOf));

export function useRecordings(testFile) {
  const name = path.basename(testFile, '.test.ts');
  const tests = readSaved(name);
  let test, turn, browser;

  beforeEach(({ task }) => {
    [test, turn] = [task, 0];
    if (IS_RECORDING) tests[test.fullTestName] = [];
  });
  afterAll(async () => {
    if (!browser) return;
    save(name, Object.fromEntries(testsOf(test.file).map((title) => [title, tests[title]])));
    await browser.close();
  });

  async function take(page, isReady) {
    const { launchPlainChromium, takeRecording } = await import('./take.ts');
    browser ??= await launchPlainChromium();
    // A test may go on to change its files.
    const copy = { ...page, files: { ...page.files } };
    tests[test.fullTestName].push(await takeRecording(browser, copy, isReady));
  }

  /** A page is `{ files, host, ends }`. */
  async function replayPage(page, isReady) {
    if (IS_RECORDING) await take(page, isReady);
    const recording = tests[test.fullTestName]?.[turn++];
    if (JSON.stringify(recording?.page) !== JSON.stringify(page)) {
      throw new Error(`This page is new or has changed. Record it again: npm run record -- ${name} -t TITLE`);
    }
    return replay(recording);
  }

  async function reportOn(files, isReady) {
    const report = await reportOf((await replayPage({ files }, isReady)).logs);
    if (!isReady(report))
      throw new Error(`The recording lacks what the test waits for:\n${summaryOf(report)}`);
    return report;
  }

  return { replayPage, reportOn, ...judging(reportOn) };
}
