// Records pages with the built recorder in one shared Chromium, and gives the report that `check` would.
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { launchPlainChromium } from './chromium.ts';
import { judging } from './judging.ts';
import { startRecording } from './recorded-page.ts';

export function useRecorder() {
  let browser;
  beforeAll(async () => void (browser = await launchPlainChromium()));
  afterAll(() => browser.close());

  async function start(files, options) {
    const recording = await startRecording(browser, files, options);
    onTestFinished(recording.close);
    return recording;
  }

  const reportOn = async (files, isReady) => (await start(files)).reportWhen(isReady);
  return { start, ...judging(reportOn), browser: () => browser };
}
