// Records one of the pages as `check` does.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { recordPage } from '../../cli/record-page.ts';
import { fromRoot } from '../../scripts/paths.mjs';
import { published } from '../support/published.ts';
import { serveSite } from '../support/site.ts';

const SECONDS = 1.8;
/** Never looked up: its requests are answered from the loopback site. */
const INSECURE = 'http://sketch.test/';

export async function filesOf({ files, published: addresses = {} }) {
  const scripts = Object.entries(addresses).map(async ([name, address]) => [name, await published(address)]);
  return { ...files, ...Object.fromEntries(await Promise.all(scripts)) };
}

/** `root` is the address of the page's folder. */
export async function recordCause(browser, cause) {
  const files = await filesOf(cause);
  const site = await serveSite(files, { charset: cause.host !== 'no-charset' });
  const folder = cause.host === 'file' && folderOf(files);
  const page = await browser.newPage();
  try {
    if (cause.host === 'insecure') {
      await page.route(`${INSECURE}**`, async (route) => {
        const response = await fetch(route.request().url().replace(INSECURE, site.url));
        await route.fulfill({
          body: Buffer.from(await response.arrayBuffer()),
          contentType: response.headers.get('content-type'),
        });
      });
    }
    const root = folder ? `${pathToFileURL(folder)}/` : cause.host === 'insecure' ? INSECURE : site.url;
    const scripts = ['relay.js', 'recorder.js'].map((name) =>
      readFileSync(fromRoot('dist/cli', name), 'utf8'),
    );
    return {
      root,
      ...(await recordPage(page, folder ? `${root}index.html` : root, scripts, { seconds: SECONDS })),
    };
  } finally {
    await page.close();
    site.close();
    if (folder) rmSync(folder, { recursive: true });
  }
}

function folderOf(files) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'sketch-'));
  const p5 = readFileSync(fromRoot('node_modules/p5-1.11/lib/p5.min.js'));
  for (const [name, text] of Object.entries({ ...files, 'p5.js': p5 }))
    writeFileSync(path.join(folder, name), text);
  return folder;
}
