// What the recorder costs the page.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { CHANNEL } from '../../cli/page/console-channel.ts';
import { fromRoot } from '../../scripts/paths.mjs';
import { addonFor } from '../support/pages.ts';
import { addRecorder } from '../support/recorded-page.ts';
import { serveSite, sketchPage } from '../support/site.ts';
import { heapOf, kilobytes, median, ratios, spread } from './statistics.ts';

const BUILDS = ['1.11.13 minified', '2.4.0 minified'];
const SETTINGS = BUILDS.flatMap((build) => ['global', 'instance'].map((mode) => [build, mode]));
// What the Performance panel records.
const TRACING = [
  'devtools.timeline',
  'disabled-by-default-devtools.timeline',
  'disabled-by-default-v8.cpu_profiler',
  'v8.execute',
];
const CLOSE_WATCHING = 3500;

/** 20 addons with two draw hooks each, and three calls a round. */
function busyPage(build, mode, rounds = 1000) {
  const addons = Array.from({ length: 20 }, (_, n) => [
    `p5.a${n}.js`,
    addonFor(build, {
      load: `fn.sway${n} = function (x) { return (x * ${n + 3}) % 60; };`,
      predraw: `this.phase${n} = this.frameCount;`,
      postdraw: `this.point(${n}, this.phase${n} % 60);`,
    }),
  ]);
  const p = mode === 'global' ? '' : 'p.';
  const body = `function setup() { ${p}createCanvas(60, 60); window.sketch = ${p ? 'p' : 'p5.instance'}; }
    function draw() {
      for (let i = 0; i < ${rounds}; i++) { ${p}fill(i % 256); ${p}rect(${p}sway7(i), i % 60, 2, 2); }
      window.firstFrame ??= performance.now();
    }`;
  const sketch = p ? `new p5((p) => { ${body}\nObject.assign(p, { setup, draw }); });` : body;
  return sketchPage(build, { ...Object.fromEntries(addons), 'sketch.js': sketch });
}

async function withPair(browser, files, measure) {
  const site = await serveSite(files, { cached: /^npm\// });
  const pages = [await browser.newPage(), await browser.newPage()];
  await addRecorder(pages[1]);
  const load = async (page) => {
    await page.goto(site.url);
    return (await page.waitForFunction('window.firstFrame && (sketch.noLoop(), firstFrame)')).jsonValue();
  };
  try {
    return await measure(pages, load);
  } finally {
    await Promise.all(pages.map((page) => page.close()));
    site.close();
  }
}

const drawFrames = (page, frames) =>
  page.evaluate(`(async () => {
    const start = performance.now();
    for (let frame = 0; frame < ${frames}; frame++) await sketch.redraw();
    return (performance.now() - start) / ${frames};
  })()`);

/** The median leaves out the frames that another process or the collector has held up. */
const medianFrame = (page) =>
  page
    .evaluate(
      `(async () => {
    const times = [];
    for (let frame = 0; frame < 7; frame++) {
      const start = performance.now();
      await sketch.redraw();
      times.push(performance.now() - start);
    }
    return times;
  })()`,
    )
    .then(median);

export async function frames(browser, report) {
  for (const [build, mode] of SETTINGS) {
    await withPair(browser, busyPage(build, mode), async ([plain, watched], load) => {
      for (const page of [plain, watched]) await load(page).then(() => drawFrames(page, 40));
      await sleep(CLOSE_WATCHING);
      // The pause lets the browser finish painting what the last batch drew.
      const batch = (page) => () => sleep(20).then(() => medianFrame(page));
      const { base, others } = await ratios(101, [batch(plain), batch(watched)]);
      const traced = async () => {
        await browser.startTracing(plain, { categories: TRACING });
        return batch(plain)().finally(() => browser.stopTracing());
      };
      const tracing = await ratios(11, [batch(plain), traced]);
      report(
        `frame time, ${build}, ${mode}`,
        `${spread(others[0])}×; tracing ${spread(tracing.others[0])}×; of ${median(base).toFixed(1)} ms`,
      );
    });
  }
}

export async function firstFrame(browser, report) {
  for (const [build, mode] of SETTINGS) {
    await withPair(browser, busyPage(build, mode), async (pages, load) => {
      for (const page of pages) await load(page);
      const { base, others } = await ratios(
        21,
        pages.map((page) => () => sleep(100).then(() => load(page))),
      );
      report(`first frame, ${build}, ${mode}`, `${spread(others[0])}× of ${median(base).toFixed(0)} ms`);
    });
  }
}

export async function messages(browser, report) {
  await withPair(browser, busyPage(BUILDS[1], 'global'), async ([, watched], load) => {
    await load(watched);
    await watched.evaluate('sketch.loop()');
    await sleep(CLOSE_WATCHING);
    let count = 0;
    watched.on('console', (message) => (count += Number(message.text().startsWith(CHANNEL))));
    await sleep(5000);
    report('messages in steady state', `${count / 5} a second`);
  });
}

export function size(_, report) {
  report(
    'injected script',
    `${(gzipSync(readFileSync(fromRoot('dist/chromium/recorder.js'))).length / 1000).toFixed(1)} KB gzipped`,
  );
}

export async function pageMemory(browser, report) {
  await withPair(browser, busyPage(BUILDS[1], 'instance', 1), async (pages, load) => {
    const growth = async (work) => {
      const grown = [];
      for (const page of pages) {
        const before = await heapOf(page);
        await work(page);
        await sleep(2 * CLOSE_WATCHING);
        grown.push((await heapOf(page)) - before);
      }
      return `${kilobytes(grown[1])}; without the inspector ${kilobytes(grown[0])}`;
    };
    // In pieces, so that the recorder's timers get their turns.
    const draw = async (page, count) => {
      for (let drawn = 0; drawn < count; drawn += 2000) await drawFrames(page, 2000);
    };
    for (const page of pages)
      await load(page)
        .then(() => sleep(CLOSE_WATCHING))
        .then(() => draw(page, 10_000));
    report('page memory, 10,000 to 100,000 frames', await growth((page) => draw(page, 90_000)));
    const makeAndRemove = (count) => (page) =>
      page.evaluate(`(async () => {
      for (let made = 0; made < ${count}; made++) await new Promise((done) => new p5((p) => { p.draw = () => done(p.remove()); }));
    })()`);
    report('page memory, 30 sketches made and removed', await growth(makeAndRemove(30)));
    report('page memory, 200 more', await growth(makeAndRemove(200)));
  });
}
