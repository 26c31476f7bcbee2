// What a large recording costs the panel.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fromRoot } from '../../scripts/paths.mjs';
import { startPlayground } from '../../scripts/playground-process.mjs';
import { diagnose } from '../../trace/findings/diagnose.ts';
import { fold } from '../../trace/fold.ts';
import { declaring, logOf } from '../../trace/log/test-logs.ts';
import { writeTrace } from '../../trace/trace-file.ts';
import { drawHookAddon, EMPTY_SKETCH } from '../support/pages.ts';
import { html } from '../support/site.ts';
import { heapOf, kilobytes, median, ratios, spread } from './statistics.ts';

/** For each 100 loads, three addons and four and a half edges. */
function largeLog(loads) {
  const addons = Array.from({ length: loads * 0.03 }, (_, n) => {
    const after = [(n * 0.618) | 0, ...(n % 2 ? [(n * 0.9) | 0] : [])].filter((other) => other < n);
    return declaring(n + 10, `addon${n}`, { after: after.map((other) => `addon${other}`) });
  });
  // As in a real log, ids count up.
  const first = addons.length + 10;
  const spans = Array.from({ length: loads }, (_, n) => [
    {
      type: 'span',
      id: first + 2 * n,
      kind: 'load',
      name: 'loadImage',
      detail: `${n}.png`,
      sketch: 2,
      parent: 3,
    },
    {
      type: 'span',
      id: first + 2 * n + 1,
      kind: 'request',
      name: 'fetch',
      detail: `${n}.png`,
      sketch: 2,
      parent: first + 2 * n,
    },
    { type: 'span-end', span: first + 2 * n + 1, state: 'fulfilled', status: 200 },
    { type: 'span-end', span: first + 2 * n, state: 'fulfilled' },
  ]);
  return logOf([
    ...addons,
    { type: 'sketch', id: 2, runtime: 1 },
    { type: 'span', id: 3, kind: 'stage', name: 'setup', sketch: 2 },
    ...spans,
    { type: 'span-end', span: 3, state: 'fulfilled' },
    { type: 'first-frame', sketch: 2 },
  ]);
}

export async function folding(_, report) {
  const time = (log, repeats) => () => {
    const start = performance.now();
    for (let run = 0; run < repeats; run++) diagnose(fold([log]));
    return (performance.now() - start) / repeats;
  };
  const measures = [time(largeLog(1000), 10), time(largeLog(10_000), 1)];
  await ratios(3, measures);
  const { base, others } = await ratios(15, measures);
  report(
    'fold and diagnose, ten times the events',
    `${spread(others[0], 1)}× of ${median(base).toFixed(1)} ms`,
  );
}

async function withPlayground(browser, files, target, measure) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'bench-'));
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  cpSync(fromRoot('node_modules/p5-1.11/lib/p5.min.js'), path.join(folder, 'p5.js'));
  cpSync(fromRoot('node_modules/p5/lib/p5.min.js'), path.join(folder, 'p5-2.js'));
  const playground = await startPlayground(path.join(folder, target));
  const page = await browser.newPage({ viewport: { width: 1200, height: 500 } });
  try {
    await page.goto(playground.url);
    await measure(page);
  } finally {
    await page.close();
    playground.close();
    rmSync(folder, { recursive: true });
  }
}

export function savedPanelTasks(browser, report) {
  const files = { 'trace.json': writeTrace({ logs: [largeLog(10_000)], console: [] }, 'bench') };
  return panelTasks(browser, (what, result) => report(`saved: ${what}`, result), files, 'trace.json');
}

/** The same size, from a sketch that goes on drawing. */
export function livePanelTasks(browser, report) {
  const files = {
    'index.html': html('p5-2.js', 'sketch.js'),
    'sketch.js': `for (let n = 0; n < 300; n++) {
        const after = [(n * 0.618) | 0, ...(n % 2 ? [(n * 0.9) | 0] : [])].filter((other) => other < n);
        p5.registerAddon((p5, fn, hooks) => { hooks.presetup = () => {}; }, { name: 'addon' + n, after: after.map((other) => 'addon' + other) });
      }
      async function setup() {
        for (let batch = 0; batch < 100; batch++) {
          await Promise.all(Array.from({ length: 100 }, (_, n) => loadJSON('data:application/json,[' + [batch, n] + ']')));
        }
      }
      function draw() { if (frameCount === 1) console.log('drawing'); }`,
  };
  return panelTasks(browser, (what, result) => report(`live: ${what}`, result), files, 'index.html');
}

function panelTasks(browser, report, files, target) {
  return withPlayground(browser, files, target, async (page) => {
    if (files['sketch.js'])
      await page.waitForEvent('console', {
        predicate: (line) => line.text() === 'drawing',
        timeout: 120_000,
      });
    await page.locator('.addon-node').first().waitFor();
    // Until the worker has finished or given up.
    await sleep(9000);
    await page.evaluate(
      "new PerformanceObserver((list) => list.getEntries().forEach(({ duration }) => window.tasks?.push(duration))).observe({ type: 'longtask' })",
    );
    // A browser that reported no long task at all would make every figure look good.
    await page.evaluate(
      'window.tasks = []; setTimeout(() => { for (const end = Date.now() + 80; Date.now() < end; ); })',
    );
    await page.waitForFunction('tasks.length > 0');
    // Playwright's own search for an element would be a task too, so places are found first.
    const middleOf = async (locator) => {
      const { x, y, width, height } = await locator.boundingBox();
      return [x + width / 2, y + height / 2];
    };
    async function longest(what, act) {
      await sleep(500);
      await page.evaluate('window.tasks = []');
      for (let step = 0; step < 8; step++) await act(step).then(() => sleep(120));
      const tasks = await page.evaluate('tasks');
      report(`longest task, ${what}`, tasks.length ? `${Math.max(...tasks)} ms` : 'under 50 ms');
    }
    const zooming = async () => {
      const places = await Promise.all(
        ['Zoom in', 'Zoom out'].map((name) => middleOf(page.getByLabel(name))),
      );
      return (step) => page.mouse.click(...places[step < 4 ? 0 : 1]);
    };
    const node = await middleOf(page.locator('.addon-node').first());
    const pane = await page.locator('.graph').boundingBox();
    await longest('selecting in the graph', (step) =>
      page.mouse.click(...(step % 2 ? [pane.x + 3, pane.y + 3] : node)),
    );
    await longest('zooming the graph', await zooming());
    await page.getByRole('tab', { name: 'Loading' }).click();
    const [x, y] = await middleOf(page.getByRole('treegrid'));
    await page.mouse.move(x, y);
    await longest('scrolling the waterfall', () => page.mouse.wheel(0, 30_000));
    await longest('zooming the waterfall', await zooming());
    await longest('selecting in the waterfall', (step) => page.mouse.click(x, y - 80 + 20 * step));
  });
}

export function panelMemory(browser, report) {
  const files = {
    'index.html': html('p5.js', 'p5.a.js', 'sketch.js'),
    'p5.a.js': drawHookAddon('1'),
    'sketch.js': EMPTY_SKETCH,
  };
  return withPlayground(browser, files, 'index.html', async (page) => {
    const rerun = async (count) => {
      for (let run = 0; run < count; run++) {
        await page.evaluate(`new Promise((done) => {
          const [before] = document.getElementsByTagName('iframe');
          document.querySelector('.toolbar button').click();
          const look = () => (before?.isConnected !== true && document.querySelector('.addon-node') ? done() : setTimeout(look, 20));
          setTimeout(look, 100);
        })`);
      }
      await sleep(1000);
      return heapOf(page);
    };
    await page.locator('.addon-node').first().waitFor();
    const [start, warm, end] = [await rerun(1), await rerun(100), await rerun(200)];
    report(
      'panel memory, 100 reruns, then 200 more',
      `${kilobytes(warm - start)}, then ${kilobytes(end - warm)}; on ${(start / 1e6).toFixed(1)} MB`,
    );
  });
}
