// What the recorder costs the page.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { CHANNEL } from '../../cli/page/console-channel.ts';
import { fromRoot } from '../../scripts/paths.mjs';
import { addRecorder } from '../support/recorded-page.ts';
import { serveSite } from '../support/site.ts';
import { busyPage } from './busy-page.ts';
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

/** Several frames to a run, as the clock steps by 0.1 ms. The median leaves out runs that something has held up. */
const medianFrame = (page, framesToARun) =>
  page
    .evaluate(
      `(async () => {
    const times = [];
    for (let run = 0; run < 5; run++) {
      const start = performance.now();
      for (let frame = 0; frame < ${framesToARun}; frame++) await sketch.redraw();
      times.push((performance.now() - start) / ${framesToARun});
    }
    return times;
  })()`,
    )
    .then(median);

function measureFrames(browser, files, framesToARun) {
  return withPair(browser, files, async ([plain, watched], load) => {
    for (const page of [plain, watched]) await load(page).then(() => drawFrames(page, 40));
    await sleep(CLOSE_WATCHING);
    // The pause lets the browser finish painting what the last batch drew.
    const batch = (page) => () => sleep(20).then(() => medianFrame(page, framesToARun));
    const { base, others } = await ratios(61, [batch(plain), batch(watched)]);
    const traced = async () => {
      await browser.startTracing(plain, { categories: TRACING });
      return batch(plain)().finally(() => browser.stopTracing());
    };
    const tracing = await ratios(11, [batch(plain), traced]);
    return `${spread(others[0])}×; tracing ${spread(tracing.others[0])}×; of ${median(base).toFixed(2)} ms`;
  });
}

export async function frames(browser, report) {
  for (const [build, mode] of SETTINGS) {
    report(`frame time, ${build}, ${mode}`, await measureFrames(browser, busyPage(build, mode), 3));
  }
}

export async function lightFrames(browser, report) {
  for (const mode of ['global', 'instance']) {
    report(
      `light frame, ${BUILDS[1]}, ${mode}`,
      await measureFrames(browser, busyPage(BUILDS[1], mode, 50), 25),
    );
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
