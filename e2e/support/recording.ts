// Records pages with the built recorder in one shared Chromium, and gives the report that `check` would.
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchPlainChromium } from './chromium.ts';
import { startRecording } from './recorded-page.ts';

export const drawn = ({ sketches }) =>
  sketches.length > 0 && sketches.every(({ firstFrame }) => firstFrame !== null);
export const settled = (report) => drawn(report) && report.spans.every(({ state }) => state !== 'pending');

export function useRecorder() {
  let browser;
  beforeAll(async () => void (browser = await launchPlainChromium()));
  afterAll(() => browser.close());

  async function start(files, options) {
    const recording = await startRecording(browser, files, options);
    onTestFinished(recording.close);
    return recording;
  }

  async function record(files, isReady = settled) {
    const report = await (await start(files)).reportWhen(isReady);
    expect(report.notes).toEqual([]);
    return report;
  }

  /** The page's one finding. */
  async function only(files, verdict, isReady = found(verdict.split(' ')[1])) {
    const report = await record(files, isReady);
    expect(verdicts(report)).toEqual([verdict]);
    return withoutNotes(report)[0];
  }

  async function expectHealthy(files) {
    const report = await record(files, (report) => settled(report) && drawnFor(900)(report));
    expect(withoutNotes(report)).toEqual([]);
    return report;
  }
  return { start, record, only, expectHealthy, browser: () => browser };
}

/** The findings, but for those that are true of most addons. */
export const withoutNotes = ({ findings }) =>
  findings.filter(({ code }) => code !== 'core-override' && code !== 'naming');
/** Each of them as `severity code`. */
export const verdicts = (report) => withoutNotes(report).map(({ severity, code }) => `${severity} ${code}`);
export const found = (code) => (report) => report.findings.some((finding) => finding.code === code);
/** True once the page's clock has run on for so long after the first frame. */
export const drawnFor = (milliseconds) => (report) =>
  drawn(report) &&
  report.model.now > Math.max(...report.sketches.map(({ firstFrame }) => firstFrame)) + milliseconds;

export const userAddons = (report) => report.addons.filter(({ core }) => !core);
export const fileAndLine = (source) => /[^/]*?:\d+(?=:\d+$)|[^/]*$/.exec(source)[0];

export { outline } from './recorded-page.ts';
