// Makes a recording in a real browser.
import { setTimeout as sleep } from 'node:timers/promises';
import { startRecording } from '../support/recorded-page.ts';
import { hostPage } from './hosts.ts';
import { pageText } from './replay.ts';

export { launchPlainChromium } from '../support/chromium.ts';

/** So that a test does not hold on to a state that the page only passes through. */
const LINGER = 400;
const CHECK_DURATION = 1800;
/** A longer text is someone else's library, and is not copied. */
const LONGEST_TEXT = 50_000;

/** It goes on until `isReady`. With `page.ends` it then ends as one of `check` does. */
export async function takeRecording(browser, page, isReady) {
  const live = await startRecording(browser, await hostPage(page));
  const { listener, site } = live;
  try {
    if (page.ends) await live.page.waitForLoadState();
    // One that never gets ready is kept too: its replay then says what it has.
    if (isReady) await live.reportWhen((report) => isReady(report, listener.recorded)).catch(() => {});
    await sleep(page.ends ? CHECK_DURATION : LINGER);
    if (page.ends) await listener.askIfSilent();
    await listener.finish();

    const logs = listener.recorded.map((log) => ({ ...log, ended: page.ends }));
    const recording = { page, root: new URL('.', site.url).href, other: site.other, logs };
    const texts = Object.entries(listener.texts).filter(
      ([url, text]) => text.length < LONGEST_TEXT && text !== pageText(recording, url),
    );
    const text = JSON.stringify({ ...recording, texts: Object.fromEntries(texts) });
    return {
      ...JSON.parse(page.host === 'file' ? text.replaceAll(recording.root, 'file:///sketch/') : text),
      page,
    };
  } finally {
    await live.close();
  }
}
