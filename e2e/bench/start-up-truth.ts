// Whether the waterfall's figures hold for the page without the inspector.
import { randomBytes } from 'node:crypto';
import { PageListener } from '../../cli/page-listener.ts';
import { examine } from '../../trace/examine.ts';
import { bestChange, describeSaving } from '../../trace/start-up/best-change.ts';
import { criticalPath } from '../../trace/start-up/critical-path.ts';
import { startUpsOf } from '../../trace/start-up/start-up.ts';
import { addonFor } from '../support/pages.ts';
import { publishedScript } from '../support/published.ts';
import { addRecorder } from '../support/recorded-page.ts';
import { ASSETS, html, P5, serveSite } from '../support/site.ts';
import { behindSlowLine } from '../support/slow-line.ts';
import { until } from '../support/until.ts';
import { spread } from './statistics.ts';

const ROUNDS = 5;
const [SMALL_1X, SMALL_2X] = [P5['1.11.13 minified'], P5['2.4.0 minified']];
const P5_SOUND = '/npm/p5-1.11/lib/addons/p5.sound.min.js';

const pageOf = (scripts, code = 'function setup() {}') => ({
  'index.html': html(...scripts, 'sketch.js'),
  'sketch.js': `${code}\nfunction draw() { if (frameCount === 1) performance.mark('drawn'); }`,
});
const images = (count) =>
  `function preload() { for (let n = 0; n < ${count}; n++) loadImage('pixel.png?' + n); }`;
const LOADS = "[0, 1, 2, 3].map((n) => 'pixel.png?delay=150&' + n)";

/** Each page as it is, and with the advice taken. */
const CHANGES = {
  'unused ml5': [pageOf([SMALL_1X, 'ml5.min.js']), pageOf([SMALL_1X])],
  'unused Tone': [pageOf([SMALL_2X, 'Tone.js']), pageOf([SMALL_2X])],
  'unused p5.sound': [pageOf([SMALL_1X, P5_SOUND]), pageOf([SMALL_1X])],
  'p5.js 1.x': [pageOf([P5['1.11.13']]), pageOf([SMALL_1X])],
  'p5.js 2.x': [pageOf([P5['2.4.0']]), pageOf([SMALL_2X])],
  'serial loads': [
    pageOf([SMALL_2X], `async function setup() { for (const path of ${LOADS}) await loadImage(path); }`),
    pageOf(
      [SMALL_2X],
      `async function setup() { await Promise.all(${LOADS}.map((path) => loadImage(path))); }`,
    ),
  ],
  'one large image': [
    pageOf([SMALL_1X], "function preload() { loadImage('pixel.png'); loadImage('large.png'); }"),
    pageOf(
      [SMALL_1X],
      "function preload() { loadImage('pixel.png'); }\nfunction setup() { loadImage('large.png'); }",
    ),
  ],
  '150 images': [pageOf([SMALL_1X], images(150)), pageOf([SMALL_1X], images(1))],
};

async function visit(browser, { url }, read) {
  const page = await browser.newPage();
  try {
    const listener = read && (await addRecorder(page), new PageListener(page));
    await page.goto(url);
    const drawn = await until('a frame', () =>
      page.evaluate("performance.getEntriesByName('drawn')[0]?.startTime"),
    );
    if (!read) return drawn;
    const current = async () => (await examine(listener.logs)).model;
    await until('the recording', async () => startUpsOf(await current())[0]?.state === 'done');
    await listener.readSources();
    const model = await current();
    return read(model, startUpsOf(model)[0]);
  } finally {
    await page.close();
  }
}

/** On a 10 Mbit/s line with 40 ms of delay, and nothing cached. */
export async function promisedSavings(browser, report) {
  const files = {
    ...(await publishedScript('ml5@1.4.0/dist/ml5.min.js')),
    ...(await publishedScript('tone@14.7.77/build/Tone.js')),
    'large.png': Buffer.concat([ASSETS['pixel.png'], randomBytes(1_500_000)]),
  };
  for (const [name, pages] of Object.entries(CHANGES)) {
    const [before, after] = await Promise.all(
      pages.map(async (page) => behindSlowLine(await serveSite({ ...files, ...page }))),
    );
    // The line packs each file when it is first asked for it.
    for (const site of [before, after]) await visit(browser, site);
    const [saved, changes] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      changes.push(await visit(browser, before, bestChange));
      saved.push((await visit(browser, before)) - (await visit(browser, after)));
    }
    const change = changes.sort((a, b) => (a?.saves ?? 0) - (b?.saves ?? 0))[ROUNDS >> 1];
    const promise = change ? `${change.kind}, ${describeSaving(change)}` : 'no advice';
    report(`saving, ${name}`, `${spread(saved, 0)} ms; promised: ${promise}`);
    [before, after].forEach((site) => site.close());
  }
}

export async function ownShare(browser, report) {
  const addons = Object.fromEntries(
    Array.from({ length: 20 }, (_, n) => [
      `p5.addon${n}.js`,
      addonFor('2', { load: `fn.helper${n} = () => {};`, presetup: '', predraw: '' }),
    ]),
  );
  const site = await serveSite({ ...addons, ...pageOf([SMALL_2X, ...Object.keys(addons)]) });
  const [ours, rest] = [[], []];
  for (let round = 0; round < 2 * ROUNDS; round++) {
    const plain = await visit(browser, site);
    await visit(browser, site, (model, startUp) => {
      const { inspector } = criticalPath(model, startUp).shares;
      ours.push(inspector);
      rest.push(startUp.end - inspector - plain);
    });
  }
  report("20 addons: the inspector's share", `${spread(ours, 0)} ms`);
  report('20 addons: still booked to the page', `${spread(rest, 0)} ms`);
  site.close();
}
