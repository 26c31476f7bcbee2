// One page with the built recorder in it, and the report that `check` would give at any moment.
import { readFileSync } from 'node:fs';
import { PageListener } from '../../cli/page-listener.ts';
import { buildReport } from '../../cli/report.ts';
import { fromRoot } from '../../scripts/paths.mjs';
import { examine } from '../../trace/examine.ts';
import { serveSite } from './site.ts';
import { until } from './until.ts';

export async function addRecorder(page) {
  const scripts = ['relay.js', 'recorder.js'].map((name) => readFileSync(fromRoot('dist/cli', name), 'utf8'));
  await page
    .context()
    .addInitScript({ content: `${scripts.join('\n')}\n//# sourceURL=p5-addon-inspector.js` });
}

/** In place of `files` it takes a site that is being served already, and closes it in the end. */
export async function startRecording(browser, files, options) {
  const site = typeof files.close === 'function' ? files : await serveSite(files, options);
  const page = await browser.newPage();
  const close = async () => {
    await page.close();
    await site.close();
  };
  await addRecorder(page);
  const listener = new PageListener(page);
  await page.goto(site.url, { waitUntil: 'commit' });

  let latest;
  const current = async () => {
    await listener.readSources();
    const { model, findings } = await examine(listener.logs);
    return (latest = { ...buildReport(model, findings, [], []), model });
  };
  const reportWhen = (isReady) =>
    until('the recording', async () => isReady(await current()) && latest, 20_000).catch((error) => {
      throw new Error(`${error.message} So far:\n${outline(latest).join('\n')}\n${latest.notes}`);
    });
  return { page, site, listener, reportWhen, close };
}

/** The spans of the kinds asked for, as `parent > name detail [addon]: state`, without p5's own hooks. */
export function outline(report, ...kinds) {
  const core = new Set(report.addons.filter((addon) => addon.core).map(({ name }) => name));
  return report.spans
    .filter(
      ({ kind, addon }) => (!kinds.length || kinds.includes(kind)) && !(kind === 'hook' && core.has(addon)),
    )
    .map(({ kind, name, detail, addon, state, parent }) => {
      const words = [
        name,
        kind === 'load' && detail?.replace(/\?.*/, ''),
        addon && !core.has(addon) && `[${addon}]`,
      ];
      return `${parent === undefined ? '' : `${report.spans[parent].name} > `}${words.filter(Boolean).join(' ')}: ${state}`;
    });
}
