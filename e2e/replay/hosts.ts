// The places from which a page can be opened.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { contentOf, serveSite } from '../support/site.ts';

/** Never looked up: its requests are answered from the loopback site. */
const INSECURE = 'http://sketch.test/';

const HOSTS = {
  loopback: serveSite,
  'no-charset': (files) => serveSite(files, { charset: false }),
  async insecure(files) {
    const site = await serveSite(files);
    async function answer(route) {
      const response = await fetch(route.request().url().replace(INSECURE, site.url));
      await route.fulfill({
        body: Buffer.from(await response.arrayBuffer()),
        contentType: response.headers.get('content-type'),
      });
    }
    return { ...site, url: INSECURE, prepare: (page) => page.route(`${INSECURE}**`, answer) };
  },
  file(files) {
    const folder = mkdtempSync(path.join(os.tmpdir(), 'sketch-'));
    for (const name of Object.keys(files)) writeFileSync(path.join(folder, name), contentOf(files, name));
    return { url: `${pathToFileURL(folder)}/index.html`, close: () => rmSync(folder, { recursive: true }) };
  },
};

export const hostPage = ({ files, host = 'loopback' }) => HOSTS[host](files);
