import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { startPlayground } from '../scripts/playground-process.mjs';
import { sketchFolder } from './support/command.ts';
import { addonFor, drawHookAddon, EMPTY_SKETCH } from './support/pages.ts';
import { drivePanel } from './support/panel-driver.ts';
import { useRecorder } from './support/recording.ts';

const { browser } = useRecorder();

async function view(...args) {
  const playground = await startPlayground(...args);
  const page = await browser().newPage({ viewport: { width: 1400, height: 700 } });
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on(
    'request',
    (request) => /^http:\/\/127\.0\.0\.1:/.test(request.url()) || trouble.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    playground.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(playground.url);
  return { page, panel: drivePanel((code) => page.evaluate(code)) };
}

test('every example shows what its description says, offline', async () => {
  const { page, panel } = await view();
  const pick = (index) => page.getByLabel('Example').selectOption({ index });
  await expect.poll(panel.runOrder).toEqual(['p5 core', 'p5.trails', 'p5.twinkle', 'p5.caption']);
  await panel.view('Loading');
  await expect
    .poll(panel.waterfall)
    .toEqual(
      expect.arrayContaining(['. p5.palette hook: done', '. . loadJSON chart.json: done', 'draw: done']),
    );
  await pick(1);
  await expect
    .poll(panel.waterfall)
    .toEqual(expect.arrayContaining(['. loadRows rainfall.csv: done', 'draw: done']));
  await pick(2);
  await expect
    .poll(async () => (await panel.waterfall()).slice(3))
    .toEqual([
      'preload: pending',
      '. loadStrings title.txt: done',
      '. . fetch title.txt · 200: done',
      '. loadPoem poem.txt: pending',
      '. . fetch poem.txt · 200: done',
    ]);
  await pick(3);
  await expect.poll(() => panel.text('.findings')).toContain('wind → cloth → rope → wind');
  await expect.poll(panel.waterfall).toContain('draw: done');
  await pick(5);
  await expect.poll(() => panel.text('.findings')).toContain('p5.hex and p5.tiles both define grid');
});

test('the graph pans, zooms and fits, and follows the stage picker and the core switch', async () => {
  const { page, panel } = await view();
  await expect.poll(panel.runOrder).toHaveLength(4);
  // These come once the files have been read, and move the addons.
  await expect.poll(() => panel.texts('.order-edge.uses')).not.toEqual([]);
  const box = () => page.getByRole('button', { name: /p5.caption/ }).boundingBox();
  const fitted = await box();

  await page.getByRole('button', { name: 'Zoom in' }).click();
  await expect.poll(async () => (await box()).width).toBeGreaterThan(fitted.width * 1.2);
  const zoomed = await box();
  await page.mouse.move(900, 620);
  await page.mouse.down();
  await page.mouse.move(800, 600, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await box()).x).toBeLessThan(zoomed.x - 60);
  await page.getByRole('button', { name: 'Fit' }).click();
  await expect.poll(box).toEqual(fitted);

  await page.getByLabel('Stage').selectOption('presetup');
  await expect.poll(panel.runOrder).toEqual(['p5 core', 'p5.palette']);
  await page.getByRole('checkbox', { name: 'p5 core' }).check();
  await expect.poll(async () => (await panel.nodes()).length).toBeGreaterThan(60);
});

test('the waterfall zooms, folds and takes the keyboard, and a selection carries across views', async () => {
  const { page, panel } = await view();
  await panel.view('Loading');
  await expect.poll(panel.waterfall).toContain('draw: done');
  const bar = () =>
    page
      .getByRole('row', { name: /p5.palette hook/ })
      .locator('.bar.fulfilled')
      .boundingBox();
  const fitted = await bar();
  await page.mouse.move(fitted.x + fitted.width / 2, fitted.y);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -120);
  await page.keyboard.up('Control');
  await expect.poll(async () => (await bar()).width).toBeGreaterThan(fitted.width * 1.3);
  await page.getByRole('button', { name: 'Fit' }).click();
  await expect.poll(bar).toEqual(fitted);

  await page.getByRole('row', { name: /^setup/ }).click();
  await page.keyboard.press('ArrowLeft');
  await expect.poll(panel.waterfall).not.toContain('. loadStars chart.json: done');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowDown');
  await expect.poll(() => panel.text('.details h2')).toBe('loadStars');

  await panel.view('Addons');
  await expect.poll(() => panel.texts('tr.selected th')).toEqual(['p5.twinkle']);
  await page.getByLabel('Filter').fill('PALETTEcolour');
  await expect.poll(() => panel.texts('tbody th')).toEqual(['paletteColour', 'p5.palette']);
  await page.getByLabel('Filter').fill('zzz');
  await expect.poll(() => panel.text('.empty-state h2')).toBe('Nothing matches the filter');
});

test("a user's folder runs as it is, with its sources and its line numbers", async () => {
  const { page, panel } = await view(
    sketchFolder({ 'p5.mine.js': drawHookAddon('1', '/* mine */'), 'sketch.js': EMPTY_SKETCH }),
  );
  await page.getByRole('button', { name: /p5.mine/ }).click();
  await page.getByRole('button', { name: 'Open source' }).click();
  await expect.poll(() => panel.text('.source-viewer [aria-current]')).toContain('/* mine */');
  await page.keyboard.press('Escape');

  const sketchFrame = () => page.frames()[1];
  expect(await sketchFrame().evaluate('[document.compatMode, document.scripts.length]')).toEqual([
    'CSS1Compat',
    3,
  ]);
  await sketchFrame().evaluate('window.stale = true');
  await page.getByRole('button', { name: 'Reload and record' }).click();
  await expect.poll(() => sketchFrame().evaluate('!window.stale && window.frameCount > 0')).toBe(true);
  await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.mine']);
});

test('a conflict is explained, its fix is copied, and the graph is exported', async () => {
  const { page, panel } = await view();
  await page.context().grantPermissions(['clipboard-read']);
  await page.getByLabel('Example').selectOption({ index: 4 });
  await page.locator('.order-edge.violated text').click();
  await expect
    .poll(() => panel.text('.details'))
    .toMatch(
      /p5.snapshot reads the canvas in postdraw .* before p5.fireflies paints it.*painted by p5.fireflies in postdraw, with fill/,
    );

  await page.getByRole('button', { name: 'Copy fix' }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    '<script src="p5.fireflies.js"></script>\n<script src="p5.snapshot.js"></script>',
  );

  const exported = async (name) => {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name }).click(),
    ]);
    return readFileSync(await download.path(), 'utf8');
  };
  expect(await exported('Mermaid')).toMatch(/n3 ==>\|"observed, ✕ canvas"\| n2/);
  const svgText = await page.evaluate(
    (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement.textContent,
    await exported('SVG'),
  );
  expect(svgText).toMatch(/^\s*The order of the p5 addons.*✕ canvas.*p5.fireflies.*postdraw 3/s);

  await page.getByRole('button', { name: 'Try the fix' }).click();
  await expect.poll(() => panel.text('.trial')).toContain('Gone: order-conflict');
});

test('an edge that follows from others can be hidden', async () => {
  const { page, panel } = await view(
    sketchFolder({
      'a.js': addonFor('1', { presetup: 'this.fromA = 1;' }),
      'b.js': addonFor('1', { presetup: 'this.fromB = this.fromA;' }),
      'c.js': addonFor('1', { presetup: 'this.sum = this.fromA + this.fromB;' }),
      'sketch.js': EMPTY_SKETCH,
    }),
  );
  await expect.poll(() => panel.texts('.order-edge.observed')).toHaveLength(3);
  await page.getByLabel('Show 1 implied edge').uncheck();
  await expect.poll(() => panel.texts('.order-edge.observed')).toHaveLength(2);
});

test('a saved trace opens in the panel alone', async () => {
  const { page, panel } = await view(fromRoot('trace/fixtures/format-1.json'));
  await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.grid', 'p5.rows']);
  expect(await panel.text('.toolbar')).toContain('Saved recording');
  expect(page.frames()).toHaveLength(1);
});
