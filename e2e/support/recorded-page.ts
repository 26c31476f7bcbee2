// One page with the built recorder in it, and the report that `check` would give at any moment.
import { readFileSync } from 'node:fs';
import { PageListener } from '../../cli/page-listener.ts';
import { fromRoot } from '../../scripts/paths.mjs';
import { reportOf, summaryOf } from './reports.ts';
import { serveSite } from './site.ts';
import { until } from './until.ts';

export async function addRecorder(page) {
  const scripts = ['relay.js', 'recorder.js'].map((name) => readFileSync(fromRoot('dist/cli', name), 'utf8'));
  await page
    .context()
    .addInitScript({ content: `${scripts.join('\n')}\n//# sourceURL=p5-addon-inspector.js` });
}

/** Keeps the texts that it reads, by their addresses. */
class KeepingListener extends PageListener {
  texts = {};

  async readText(document, url) {
    const text = await super.readText(document, url);
    if (text !== undefined) this.texts[url] = text;
    return text;
  }
}

/**
 * In place of `files` it takes a site that is being served already, and closes it in the end. Such a site may have
 * `prepare(page)`.
 */
export async function startRecording(browser, files, options) {
  const site = typeof files.close === 'function' ? files : await serveSite(files, options);
  const page = await browser.newPage();
  const close = async () => {
    await page.close();
    await site.close();
  };
  await addRecorder(page);
  await site.prepare?.(page);
  const listener = new KeepingListener(page);
  await page.goto(site.url, { waitUntil: 'commit' });

  let latest, reportedOn;
  const current = async () => {
    const state = JSON.stringify(
      listener.recorded.map((log) => [log.last, log.now, log.browserErrors?.length]),
    );
    if (state === reportedOn) return latest;
    await listener.readSources();
    [latest, reportedOn] = [await reportOf(listener.logs), state];
    return latest;
  };
  const reportWhen = (isReady) =>
    until('the recording', async () => isReady(await current()) && latest, 30_000).catch((error) => {
      throw new Error(`${error.message} So far:\n${summaryOf(latest)}`, { cause: error.cause });
    });
  return { page, site, listener, reportWhen, close };
}
