// Records pages with the built recorder in one shared Chromium, and gives the report that `check` would.
import { onTestFinished } from 'vitest';
import { launchQuickChromium } from './chromium.ts';
import { judging } from './judging.ts';
import { startRecording } from './recorded-page.ts';
import { useBrowser } from './shared-browser.ts';

export function useRecorder() {
  const browser = useBrowser(launchQuickChromium);

  async function start(files, options) {
    const recording = await startRecording(browser(), files, options);
    onTestFinished(recording.close);
    return recording;
  }

  const reportOn = async (files, isReady) => (await start(files)).reportWhen(isReady);
  return { start, ...judging(reportOn), browser };
}
