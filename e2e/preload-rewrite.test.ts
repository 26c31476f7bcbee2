// A sketch for 1.x, rewritten, holds the same values on 2.x. For a larger sample: SKETCHES=500 SEED=2.
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { codeChange } from '../repair/code/code-change.ts';
import { applyEdits } from '../repair/edit.ts';
import { ASSETS, REPORTER } from './preload-rewrite/assets.ts';
import { sketchShape } from './preload-rewrite/shapes.ts';
import { sketchText } from './preload-rewrite/sketch-text.ts';
import { launchQuickChromium } from './support/chromium.ts';
import { html, P5, serveSite } from './support/site.ts';

const SKETCHES = Number(process.env.SKETCHES ?? 60);
const SEED = Number(process.env.SEED ?? 1);
const [OLD, NEW] = [P5['1.11.13 minified'], P5['2.4.0 minified']];

const served = { ...ASSETS, 'reporter.js': REPORTER };
let browser, page, site, p5Names;

beforeAll(async () => {
  [browser, site] = [await launchQuickChromium(), await serveSite(served, { cached: /^npm/ })];
  page = await browser.newPage();
  await run([NEW], { tags: '<script>report()</script>' });
  p5Names = new Set(await page.evaluate(() => Object.getOwnPropertyNames(window.p5.prototype)));
});
afterAll(async () => {
  await browser?.close();
  site?.close();
});

async function run(libraries, { tags, scripts }) {
  Object.assign(served, scripts, { 'index.html': html(...libraries, 'reporter.js', tags) });
  await page.goto(site.url);
  return page.evaluate(() => window.outcome);
}

function rewritten({ tags, scripts }) {
  const files = Object.entries({ 'index.html': tags, ...scripts }).map(([path, text]) => ({
    url: site.url + path,
    path,
    text,
  }));
  const change = codeChange({ kind: 'preload-to-setup' }, files, { api: 2, p5Names });
  if ('declined' in change) return change;
  const [newPage, ...rest] = applyEdits(files, change.edits);
  return { tags: newPage.text, scripts: Object.fromEntries(rest.map(({ path, text }) => [path, text])) };
}

const textOf = ({ tags, scripts }) => [tags, ...Object.values(scripts)].join('\n');
const commentsOf = (sketch) =>
  textOf(sketch)
    .match(/\/\/ (note \d+|by name)/g)
    ?.sort();

test(
  'generated sketches keep their values and comments, and at most 5% are declined',
  { timeout: SKETCHES * 10_000 },
  async () => {
    const reasons = [];
    for (const shape of fc.sample(sketchShape, { seed: SEED, numRuns: SKETCHES, unbiased: true })) {
      const original = sketchText(shape);
      const result = rewritten(original);
      if (result.declined) {
        reasons.push(result.declined);
        continue;
      }
      const both = `${textOf(original)}\n----- became -----\n${textOf(result)}`;
      const expected = await run([OLD], original);
      expect.soft(expected, both).toHaveProperty('values');
      expect.soft(await run([NEW], result), both).toEqual(expected);
      expect.soft(commentsOf(result), both).toEqual(commentsOf(original));
    }
    if (process.env.SKETCHES) console.log(`${reasons.length} of ${SKETCHES} declined`, reasons);
    expect(reasons.length, reasons.join('\n')).toBeLessThanOrEqual(SKETCHES * 0.05);
  },
);

test('a sound and its callback come through the change of p5.sound, whose new loader takes no callback', async () => {
  const code = `let beep, heard, length;
    function preload() {
      beep = loadSound('silence.wav', (sound) => { heard = sound; });
      loadSound('silence.wav', measure);
    }
    function measure(sound) { length = sound.duration().toFixed(1); }
    function setup() { report({ beep, heard, length }); }`;
  const original = { tags: '<script src="sketch.js"></script>', scripts: { 'sketch.js': code } };
  const expected = await run([OLD, '/npm/p5-1.11/lib/addons/p5.sound.min.js'], original);
  expect(expected.values).toContainEqual(['heard', 'sound of 0.1']);
  expect(await run([NEW, '/npm/p5.sound/dist/p5.sound.min.js'], rewritten(original))).toEqual(expected);
});
