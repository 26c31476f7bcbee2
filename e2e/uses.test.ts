// Who uses whom, on published libraries.
import { expect, test } from 'vitest';
import { inBrowser } from './support/devtools.ts';
import { publishedScript } from './support/published.ts';
import { sketchPage } from './support/site.ts';

inBrowser('Chromium', ({ inspect }) => {
  test('the graph shows what the sketch uses, what an addon uses, and what nothing does', async () => {
    const { panel } = await inspect(
      sketchPage('1.11.13 minified', {
        ...(await publishedScript('p5@1.11.13/lib/addons/p5.sound.min.js')),
        ...(await publishedScript('p5.capture@1.6.0/dist/p5.capture.umd.js')),
        ...(await publishedScript('p5.grain@0.8.0/dist/p5.grain.min.js')),
        ...(await publishedScript('matter-js@0.20.0/build/matter.min.js')),
        'p5.fall.js': 'p5.prototype.fall = function () {\n  return Matter.Engine.create();\n};',
        'sketch.js': `function setup() { createCanvas(40, 40); fall(); } // No loadSound() yet.
          function draw() {}
          function keyPressed() { p5grain.setup(); }`,
      }),
    );
    await expect.poll(() => panel.texts('.addon-node.unused .name')).toEqual(['p5.sound']);
    expect((await panel.texts('.order-edge.uses')).sort()).toEqual([
      'uses Matter',
      'uses fall',
      'uses p5grain',
    ]);
    expect(await panel.texts('.life-cycle li')).toEqual(
      ['init', 'setup', 'draw', 'post', 'remove'].map((name) => expect.stringContaining(name)),
    );

    await panel.click('.view-bar button', 'List');
    await panel.click('.graph-list button', 'p5.fall uses matter');
    await expect.poll(() => panel.text('.details')).toContain('Matter p5.fall.js:2');
    await panel.view('Addons');
    await expect
      .poll(() => panel.text('.addons-table'))
      .toMatch(/p5\.sound.*p5 1\.xp5\.sound.*p5\.capture.*p5 1\.x and 2\.x/);
  });
});
