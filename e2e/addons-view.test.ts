import { expect, test } from 'vitest';
import { inBrowser, reload } from './support/devtools.ts';
import { addonFor, EMPTY_SKETCH } from './support/pages.ts';
import { openPanel } from './support/panel-driver.ts';
import { sketchPage } from './support/site.ts';

const BUILD = '2.4.0 minified';
const PAGE = sketchPage(BUILD, {
  'p5.frame.js': addonFor(BUILD, {
    load: "const inner = fn.createCanvas; fn.createCanvas = function (...args) { return inner.apply(this, args); }; fn.grid = () => 'frame';",
    presetup:
      "addEventListener('knock', () => this._customActions.knocked?.(), { signal: this._removeSignal });",
  }),
  'p5.tiles.js': "p5.prototype.grid = () => 'tiles';",
  'sketch.js': EMPTY_SKETCH,
});

inBrowser('Firefox', ({ open }) => {
  test('the Addons view says who defines a member, and a finding has help and can be muted', async () => {
    const { tab } = await open(PAGE);
    const panel = await openPanel(tab);
    await reload(tab, panel);
    await panel.click('.finding button', 'Show');
    await expect
      .poll(() => panel.texts('.details .owners li'))
      .toEqual([
        'p5.frame defines it (never runs) p5.frame.js:2',
        'p5.tiles replaces it, and does not call through p5.tiles.js:1',
      ]);

    await panel.click('.addons-table tr', 'p5.frame');
    await expect
      .poll(() => panel.text('.details'))
      .toContain('knock on window in presetup, with _removeSignal');
    await expect.poll(() => panel.text('.details')).toContain('knocked the sketch does not define it');
    expect(await panel.text('.details')).toContain('p5 2.1 and later');
    await panel.enter('input[type=search]', 'createcanvas');
    await expect
      .poll(() => panel.texts('.members-table li'))
      .toEqual(['p5 core defines it', 'p5.frame wraps it, and calls through p5.frame.js:1']);

    await panel.click('.finding button', 'About member-collision');
    await expect.poll(() => panel.text('.finding-help pre')).toContain('fn.grid');
    await panel.click('dialog button', 'Close');

    await panel.click('.finding button', 'Mute member-collision');
    await reload(tab, panel);
    await expect.poll(() => panel.text('.findings')).toBe('1 note on addons, 1 muted');
    await panel.click('.folded');
    await panel.click('.finding button', 'Unmute');
    await expect.poll(() => panel.texts('.folded')).toEqual(['1 note on addons']);
    expect(await panel.text('.finding.warning')).toContain('both define grid');
  });
});
