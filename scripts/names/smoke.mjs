// Runs a library's smoke sketch on one p5 release. Results are kept on disk, by everything that went into them.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { importTypeScript } from '../import-typescript.mjs';
import { fromRoot } from '../paths.mjs';
import { readNames } from './read-names.mjs';

const { published } = await importTypeScript('e2e/support/published.ts');
const { html, serveSite } = await importTypeScript('e2e/support/site.ts');

const CACHE = fromRoot('.cache/names');
const DONE = 'smoke sketch done';
const WAIT = 30_000;

export const p5Build = (release) => `p5@${release}/lib/p5.min.js`;
export const sourceOf = async (build) => String(await published(build));

const sketchOf = ({ renderer = 'P2D', setup = '', draw = '', works = 'true' }) => `{
  let it, frames = 0;
  window._atLoad = Object.getOwnPropertyNames(window);
  window.setup = () => { createCanvas(50, 50, ${renderer}); ${setup} };
  window.draw = () => {
    background(220); ${draw} rect(5, 5, 20, 20);
    if (++frames !== 4) return;
    if (!(${works})) throw new Error('The library did not do its work.');
    noLoop();
    setTimeout(() => console.log('${DONE}'));
  };
}`;

async function run(browser, builds, sketch) {
  const scripts = {};
  for (const [index, build] of builds.entries())
    scripts[`${index}/${path.basename(build)}`] = await published(build);
  const site = await serveSite({
    'index.html': html(
      '<script>window._ofBrowser = Object.getOwnPropertyNames(window);</script>',
      ...Object.keys(scripts),
      'sketch.js',
    ),
    'sketch.js': sketch,
    ...scripts,
  });
  const page = await browser.newPage();
  let timer;
  try {
    const ended = new Promise((resolve) => {
      page.on('pageerror', (error) => resolve(error.message || 'An error without a message.'));
      page.on('console', (message) => message.text() === DONE && resolve());
      timer = setTimeout(resolve, WAIT, 'The sketch did not draw.');
    });
    await page.goto(site.url, { waitUntil: 'commit' });
    const failure = await ended;
    if (failure) return { failure };

    const session = await page.context().newCDPSession(page);
    const { names: lexical } = await session.send('Runtime.globalLexicalScopeNames');
    const loaded = await page.evaluate('_atLoad.filter((name) => !_ofBrowser.includes(name))');
    const namespaces = [...loaded, ...lexical].filter((name) => name !== 'p5');
    // As one string, which Playwright hands over much faster than thousands of keys.
    return JSON.parse(
      await page.evaluate(`JSON.stringify((${readNames})(${JSON.stringify({ lexical, namespaces })}))`),
    );
  } finally {
    clearTimeout(timer);
    await page.close();
    site.close();
  }
}

/** With the builds' tags in that order. Gives `{ failure }`, or what `readNames` gives. */
export async function runSmokeSketch(browser, builds, smoke = {}) {
  const sketch = sketchOf(smoke);
  const key = JSON.stringify([builds, sketch, String(readNames).replace(/[\s,]/g, ''), browser.version()]);
  const file = path.join(CACHE, `${createHash('sha1').update(key).digest('hex')}.json`);
  if (!existsSync(file)) {
    const result = await run(browser, builds, sketch);
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(file, JSON.stringify(result));
  }
  return JSON.parse(readFileSync(file, 'utf8'));
}
