import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { startPlayground } from '../scripts/playground-process.mjs';
import { violations } from './support/axe.ts';
import { folderWith, LOCAL_P5 } from './support/command.ts';
import { drivePanel } from './support/panel-driver.ts';
import { useRecorder } from './support/recording.ts';
import { headline, pictures, preloadOn2x, repairSteps, switchOff } from './support/repair-steps.ts';
import { html } from './support/site.ts';

// Laid out like a CDN, so that another release is looked for in the folder.
const BUILDS = { 1: '/npm/p5@1.11.13/lib/p5.min.js', 2: '/npm/p5@2.4.0/lib/p5.min.js' };
const P5_FILES = {
  [BUILDS[1]]: LOCAL_P5,
  [BUILDS[2]]: readFileSync(fromRoot('node_modules/p5/lib/p5.min.js')),
};

const { browser } = useRecorder();

async function start(files) {
  const folder = folderWith({ ...P5_FILES, ...files });
  const playground = await startPlayground(folder);
  const page = await browser().newPage({ viewport: { width: 1400, height: 700 } });
  onTestFinished(async () => {
    await page.close();
    playground.close();
  });
  const sent = [];
  page.on('download', () => sent.push('download'));
  page.on('request', (request) => request.url().endsWith('/score') && sent.push(request.method()));
  await page.goto(playground.url);
  return {
    page,
    sent,
    panel: drivePanel((code) => page.evaluate(code)),
    // The frame may be between two documents.
    inSketch: (code) => page.frames()[1].evaluate(code).catch(String),
    write: (name, text) => writeFileSync(path.join(folder, name), text),
  };
}

repairSteps(BUILDS, start);

test('the sketch runs on another p5, and a release that does not arrive gets no verdict', async () => {
  const { panel, inSketch } = await start({
    'index.html': html(BUILDS[2], 'sketch.js'),
    'sketch.js': "function setup() { createCanvas(9, 9); background(p5.VERSION < '2' ? 0 : 255); }",
  });
  const runOn = async (release) => {
    await panel.click('.toolbar button', 'Compare');
    await panel.enter('.repair select', release);
    await panel.click('.repair button', 'Run and compare');
    return headline(panel);
  };
  expect(await runOn('1.11.13')).toContain('now runs with these changes');
  await expect.poll(() => pictures(panel)).toEqual(['255,255,255', '0,0,0']);
  await panel.click('.repair button', 'Keep it running');
  expect(await runOn('2.0')).toContain('could not be downloaded, so this was not tried');
  await expect.poll(() => inSketch('window.p5.VERSION')).toBe('2.4.0');
});

test('an addon that a module imports and registers is switched off', async () => {
  const { panel } = await start({
    'index.html': html(BUILDS[2], '<script type="module" src="js/main.js"></script>'),
    'js/fog.js':
      'export function fog(p5, fn, lifecycles) {\n  lifecycles.postdraw = function () { this.background(128); };\n}',
    'js/main.js': `import { fog } from './fog.js';
      p5.registerAddon(fog);
      new p5((p) => { p.setup = () => p.createCanvas(9, 9); p.draw = () => p.background(255); });`,
  });
  await switchOff(panel, 'fog');
  await headline(panel);
  expect(await panel.texts('.diff h3')).toEqual(['js/fog.js']);
  await expect.poll(() => pictures(panel)).toEqual(['128,128,128', '255,255,255']);
});

test("an addon inside the sketch's file is switched off, and the sketch stays", async () => {
  const { panel } = await start({
    'index.html': html(BUILDS[1], 'sketch.js'),
    'sketch.js': `p5.prototype.registerMethod('post', function fog() { this.background(128); });
      function setup() { createCanvas(9, 9); }
      function draw() { background(255); }`,
  });
  await expect.poll(panel.nodes).toHaveLength(2);
  await switchOff(
    panel,
    (await panel.nodes()).find((name) => name !== 'p5 core'),
  );
  await headline(panel);
  await expect.poll(() => pictures(panel)).toEqual(['128,128,128', '255,255,255']);
});

test.each([1, 2])('on p5 %i.x only the run that is kept saves a file or sends a form', async (major) => {
  const { panel, sent } = await start({
    'index.html': html(BUILDS[major], 'p5.idle.js', 'sketch.js'),
    'p5.idle.js': 'p5.prototype.idle = () => {};',
    'sketch.js': `function setup() {
      saveStrings(['score'], 'score.txt');
      const request = new XMLHttpRequest();
      request.open('POST', 'score');
      request.send(new FormData());
    }`,
  });
  await expect.poll(() => sent.toSorted()).toEqual(['POST', 'download']);
  await switchOff(panel, 'p5.idle');
  await headline(panel);
  await expect.poll(() => sent.toSorted()).toEqual(['POST', 'POST', 'download', 'download']);
});

test('each step of the dialog passes axe, and Copy gives the whole file', async () => {
  const { page, panel } = await start(preloadOn2x(BUILDS));
  const check = async () => expect(await violations((code) => page.evaluate(code))).toEqual([]);
  await page.context().grantPermissions(['clipboard-read']);
  await panel.click('.toolbar button', 'Compare');
  await check();
  await page.keyboard.press('Escape');
  await panel.click('.finding button', 'Find a fix');
  await check();
  await page.keyboard.press('Enter');
  await page.locator('.repair progress').waitFor();
  await check();
  await headline(panel);
  await check();
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.locator('[data-theme=dark]').waitFor();
  await check();
  await page.getByRole('button', { name: 'Copy', exact: true }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^let colours;.*await loadJSON\('colours.json'\).*window.drew = colours.sky;\n}\n$/s,
  );
});
