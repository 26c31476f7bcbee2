import { expect, test } from 'vitest';
import { inEachBrowser } from './support/devtools.ts';
import { BUNDLED_2X, drawHookAddon, editorPage, EMPTY_SKETCH, viteBundle } from './support/pages.ts';
import { openPanel } from './support/panel-driver.ts';
import { sketchPage } from './support/site.ts';
import { until } from './support/until.ts';

const NO_INLINE_CODE = "default-src 'self' blob:; style-src 'unsafe-inline'; script-src 'self' 'unsafe-eval'";

const PAGE_1X = sketchPage('1.11.13', {
  'p5.rows.js': `p5.prototype.loadRows = function (url) { fetch(url).then(() => this._decrementPreload()); };
    p5.prototype.registerPreloadMethod('loadRows', p5.prototype);
    p5.prototype.registerMethod('pre', function () {});`,
  'p5.grid.js': drawHookAddon('1.11.13'),
  'sketch.js': `function preload() { loadRows('lines.txt?gate=rows'); loadImage('pixel.png'); }\n${EMPTY_SKETCH}`,
});

const declaring = (name, before) =>
  `p5.registerAddon((p5, fn, lifecycles) => {\n  lifecycles.presetup = () => {};\n}, ${JSON.stringify({ name, before })});`;

inEachBrowser(({ name, open, inspect, testIn, myShare }) => {
  test('p5 1.x: a pending load grows live, then start-up completes', async () => {
    const { site, panel } = await inspect(PAGE_1X);
    await expect.poll(panel.runOrder).toEqual(['p5.rows', 'p5.grid']);

    await panel.view('Loading');
    const scripts = ['p5.js', 'p5.rows.js', 'p5.grid.js', 'sketch.js'].map((file) => `${file}: done`);
    await expect
      .poll(panel.waterfall)
      .toEqual([
        ...scripts,
        'preload: pending',
        '. loadRows lines.txt: pending',
        '. . fetch lines.txt: pending',
        '. loadImage pixel.png: done',
        '. . fetch pixel.png · 200: done',
        '. . image pixel.png: done',
      ]);
    expect(await panel.text('#tab-Loading')).toContain('1 pending');
    const pendingBar = () =>
      panel.call(() => document.querySelector('.load .bar.pending').getBoundingClientRect().width);
    const [width, duration] = [await pendingBar(), await panel.text('.load .duration')];
    await expect.poll(pendingBar).toBeGreaterThan(width + 5);
    await expect.poll(() => panel.text('.load .duration')).not.toBe(duration);
    expect(await panel.texts('.first-frame')).toEqual([]);

    site.open('rows');
    await expect
      .poll(panel.waterfall)
      .toEqual([
        ...scripts,
        ...[
          'preload',
          '. loadRows lines.txt',
          '. . fetch lines.txt · 200',
          '. loadImage pixel.png',
          '. . fetch pixel.png · 200',
          '. . image pixel.png',
          'setup',
          'pre',
          '. p5.rows hook',
          '. p5.grid hook',
          'draw',
        ].map((row) => `${row}: done`),
      ]);
    await expect.poll(() => panel.texts('.first-frame')).toEqual(['first frame']);

    await panel.view('Frames');
    const time = expect.stringMatching(/^[\d.]+ ms$/);
    await expect
      .poll(() => panel.cells('.frames-table tbody tr'))
      .toEqual(
        [
          ['p5.rows', 'pre'],
          ['p5.grid', 'pre'],
          ['Your draw()', 'draw'],
        ].map((row) => [...row, time, time, time, '']),
      );
    expect(await panel.texts('.sparkline polyline')).toHaveLength(3);

    await panel.view('Addons');
    await expect
      .poll(async () => (await panel.cells('.addons-table tbody tr')).slice(1))
      .toEqual([
        ['p5.rows', 'pre', 'loadRows', '', 'p5 1.x', 'p5.rows.js:1'],
        ['p5.grid', 'pre', '', '', 'p5 1.x', 'p5.grid.js:2'],
      ]);
  });

  test('p5 2.x, under a strict CSP: a cycle stands out, and its finding leads to the source', async () => {
    const { tab, panel } = await inspect(
      sketchPage('2.4.0', {
        'a.js': declaring('wind', 'cloth'),
        'b.js': declaring('cloth', ['rope']),
        'c.js': declaring('rope', 'wind'),
        'sketch.js': EMPTY_SKETCH,
      }),
      { policy: NO_INLINE_CODE },
    );
    await expect.poll(() => panel.text('.finding.error')).toContain('wind → cloth → rope → wind');
    await expect.poll(panel.runOrder).toEqual(['p5 core', 'wind', 'cloth', 'rope']);
    expect(await panel.texts('.addon-node.trouble .name')).toEqual(['wind', 'cloth', 'rope']);
    await expect.poll(() => panel.texts('.order-edge.cycle')).toEqual(['', '', 'closes cycle']);

    await panel.click('.finding button', 'Show');
    await expect.poll(() => panel.text('.details h2')).toBe('rope → wind');
    await panel.click('.details button', 'Open source');
    await until('the debugger', () => tab.showsDebuggerAt('/c.js'));
    // Kept for the next test, this tab would never finish closing.
    await tab.closeDevTools();
  });

  testIn('Firefox')('a minified Vite bundle', async () => {
    const { panel } = await inspect(await viteBundle(BUNDLED_2X));
    await expect.poll(panel.runOrder).toEqual(['p5 core', expect.any(String), 'blur']);
    expect(await panel.text('.versions')).toBe('p5 2.4.0');
    await panel.view('Loading');
    await expect
      .poll(panel.waterfall)
      .toEqual(expect.arrayContaining(['setup: done', '. loadJSON data.json: done']));
  });

  test.each(myShare(['1.11.13', '2.4.0']))(
    'the web editor on p5 %s: each Play replaces the last, and Stop clears it',
    async (build) => {
      const { tab } = await open(editorPage(build));
      const panel = await openPanel(tab);
      await expect.poll(() => panel.text('.empty-state')).toContain('press Play');
      const play = (files) =>
        until('the editor', () => tab.evaluate(`(play(${JSON.stringify(files)}), true)`));
      await play({ 'p5.trail.js': drawHookAddon(build), 'sketch.js': EMPTY_SKETCH });
      await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.trail']);
      await play({ 'p5.spark.js': drawHookAddon(build, '/* sparks */'), 'sketch.js': EMPTY_SKETCH });
      await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.spark']);

      await panel.click('.addon-node', 'p5.spark');
      await expect.poll(() => panel.text('.details')).toContain('p5.spark.js:2');
      if (name === 'Firefox') {
        await panel.click('.details button', 'Open source');
        await expect.poll(() => panel.text('.source-viewer pre')).toContain('/* sparks */');
      }
      await play({});
      await expect.poll(() => panel.text('.empty-state')).toContain('press Play');
    },
  );

  test("the panel follows DevTools' theme", async () => {
    const { tab, panel } = await inspect(sketchPage('1.11.13 minified', {}));
    const background = () => panel.call(() => getComputedStyle(document.body).backgroundColor);
    await tab.setTheme('dark');
    await expect.poll(background).toBe('rgb(36, 37, 39)');
    await tab.setTheme('light');
    await expect.poll(background).toBe('rgb(255, 255, 255)');
  });
});
