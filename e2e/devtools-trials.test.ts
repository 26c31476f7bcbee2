import { expect, test } from 'vitest';
import { inEachBrowser, reload } from './support/devtools.ts';
import { addonFor, editorPage, P5_ORDER, PAUSE, SKETCHES } from './support/pages.ts';
import { openPanel } from './support/panel-driver.ts';
import { html, P5, sketchPage } from './support/site.ts';
import { until } from './support/until.ts';

const RED = 'this.noStroke(); this.fill(255, 0, 0); this.rect(0, 0, 20, 20);';
const RECORD = 'window.recorded = this.drawingContext.getImageData(5, 5, 1, 1).data.slice(0, 3).join();';

const brokenRecording = (build) =>
  sketchPage(build, {
    'p5.recorder.js': addonFor(build, { postdraw: RECORD }),
    'p5.sprites.js': addonFor(build, { postdraw: RED }),
    'sketch.js': SKETCHES.global,
  });

const problems = (panel) => panel.texts('.finding:not(.trial) p');

inEachBrowser(({ open, inspect, testIn, myShare }) => {
  test.each(myShare(['1.11.13', '2.4.0']))(
    'on p5 %s, Try the fix mends a recording that lacks the sprites',
    async (build) => {
      const { tab, panel } = await inspect(brokenRecording(build));
      const recorded = () => tab.evaluate('window.recorded');
      await expect.poll(recorded).toBe('200,200,200');
      await expect
        .poll(() => problems(panel))
        .toEqual([expect.stringContaining('p5.recorder reads the canvas')]);
      await expect.poll(() => panel.texts('.order-edge.observed.violated')).toEqual(['✕ canvas']);

      await panel.click('.finding button', 'Try the fix');
      await expect.poll(recorded).toBe('255,0,0');
      await expect
        .poll(() => panel.text('.trial'))
        .toMatch(
          /An override is on: hooks run as p5.sprites → p5.recorder.*Gone: order-conflict \(p5.recorder, p5.sprites\)/,
        );
      expect(await problems(panel)).toEqual([]);
      expect(await tab.evaluate('typeof p5.orderAddons')).toBe('undefined');

      await reload(tab, panel);
      await expect.poll(recorded).toBe('255,0,0');
      await panel.click('.trial button', 'Turn off');
      await expect.poll(recorded).toBe('200,200,200');
      await expect.poll(() => panel.texts('.trial')).toEqual([]);
    },
  );

  test('a conflict at registration is tried by moving tags, and closing DevTools ends the trial', async () => {
    const { tab, panel } = await inspect(
      sketchPage('1.11.13 minified', {
        'p5.grid.js': 'p5.prototype.grid = p5.prototype.ruler ? "measured" : "guessed";',
        'units.js': 'window.units = 1;',
        'p5.ruler.js': 'p5.prototype.ruler = () => units.toFixed();\nwindow.hadUnits = typeof units;',
        'sketch.js': `window.runs = (window.runs ?? 0) + 1;\n${SKETCHES.global}`,
      }),
    );
    await expect.poll(() => tab.evaluate('window.grid')).toBe('guessed');
    await panel.click('.finding button', 'Try the fix');
    await expect
      .poll(() => tab.evaluate('[window.grid, window.hadUnits, window.runs]'))
      .toEqual(['measured', 'number', 1]);
    await expect.poll(() => panel.text('.trial')).toContain('Gone: order-conflict');

    const copied = await panel.call(() => document.querySelector('.trial button').title);
    expect(copied).toContain(
      ['units.js', 'p5.ruler.js', 'p5.grid.js'].map((file) => `<script src="${file}"></script>`).join('\n'),
    );
    await panel.view('Loading');
    await expect
      .poll(async () => (await panel.waterfall()).slice(0, 5))
      .toEqual(
        ['p5.min.js', 'units.js', 'p5.ruler.js', 'p5.grid.js', 'sketch.js'].map((file) => `${file}: done`),
      );

    await tab.closeDevTools();
    await expect.poll(() => tab.evaluate('window.sessionStorage.length')).toBe(0);
  });

  testIn('Firefox')(
    'an order is dropped, with a message, once one of its tags has left the page',
    async () => {
      const files = sketchPage('1.11.13 minified', {
        'p5.grid.js': 'p5.prototype.grid = p5.prototype.ruler ? "measured" : "guessed";',
        'p5.ruler.js': 'p5.prototype.ruler = () => 1;',
        'sketch.js': SKETCHES.global,
      });
      const { tab, panel } = await inspect(files);
      await panel.click('.finding button', 'Try the fix');
      await expect.poll(() => tab.evaluate('window.grid')).toBe('measured');

      files['index.html'] = html(P5['1.11.13 minified'], 'p5.grid.js', 'sketch.js');
      await panel.reload();
      await expect.poll(() => panel.text('.dropped-trial')).toContain('no longer has a tag for p5.ruler.js');
      await expect.poll(() => tab.evaluate('[window.grid, window.drew]')).toEqual(['guessed', true]);
      expect(await panel.texts('.trial')).toEqual([]);
    },
  );

  testIn('Chromium')(
    'rearranging by hand shows the findings that come, on a page that has p5.order.js',
    async () => {
      const { panel } = await inspect({
        'index.html': html(P5['2.4.0 minified'], P5_ORDER, 'physics.js', 'gravity.js', 'sketch.js'),
        'physics.js': addonFor('2', { presetup: 'this.world = [];' }),
        'gravity.js': addonFor('2', { presetup: 'this.world?.push(1);' }),
        'sketch.js': SKETCHES.instance,
      });
      await expect.poll(() => panel.texts('.order-edge.observed.held')).toEqual(['world']);
      await panel.click('.view-bar button', 'Rearrange');
      await panel.click('.rearrange button', 'Move gravity earlier');
      await expect.poll(() => panel.texts('.rearrange li')).toEqual(['1. gravity', '2. physics']);
      await panel.click('.rearrange button', 'Run in this order');
      await expect.poll(() => panel.text('.trial')).toContain('New: order-conflict (gravity, physics)');
      await expect.poll(panel.runOrder).toEqual(['p5 core', 'gravity', 'physics']);
      expect(await problems(panel)).toEqual([expect.stringContaining('Turn the override off')]);
    },
  );

  testIn('Firefox')(
    'in the web editor a fix reruns the sketch alone, and lasts through the next Play',
    async () => {
      const { tab } = await open(editorPage('2.4.0 minified'));
      const panel = await openPanel(tab);
      await expect.poll(() => panel.text('.empty-state')).toContain('press Play');
      const files = {
        'atlas.js': addonFor('2', { presetup: `${PAUSE} this.glyphs = 96;` }),
        'labels.js': addonFor('2', { presetup: "top.postMessage('glyphs ' + this.glyphs, '*');" }),
        'sketch.js': SKETCHES.global,
      };
      const play = () => tab.evaluate(`play(${JSON.stringify(files)})`);
      await until('the editor', () => tab.evaluate('Boolean(window.play)'));
      await tab.evaluate("void window.eval('window.heard = []; onmessage = ({ data }) => heard.push(data)')");
      await play();
      await panel.click('.finding button', 'Try the fix');
      await expect.poll(() => panel.text('.trial')).toContain('Gone: hook-race (labels, atlas)');
      await play();
      await expect
        .poll(() => tab.evaluate('window.heard'))
        .toEqual(['glyphs undefined', 'glyphs 96', 'glyphs 96']);
    },
  );
});
