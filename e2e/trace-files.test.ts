import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startPlayground } from '../scripts/playground-process.mjs';
import { folderWith, run, sketchFolder } from './support/command.ts';
import { inEachBrowser } from './support/devtools.ts';
import { drawHookAddon, EMPTY_SKETCH } from './support/pages.ts';
import { drivePanel } from './support/panel-driver.ts';
import { useRecorder } from './support/recording.ts';
import { sketchPage } from './support/site.ts';
import { until } from './support/until.ts';

const { browser } = useRecorder();
const FIXTURE = readFileSync(new URL('../trace/fixtures/format-1.json', import.meta.url), 'utf8');

const drop = (panel, name, text) =>
  panel.call(
    (name, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      const event = Object.defineProperty(
        new Event('drop', { bubbles: true, cancelable: true }),
        'dataTransfer',
        { value: dataTransfer },
      );
      document.querySelector('.toolbar').dispatchEvent(event);
    },
    name,
    text,
  );

test('a recording is saved without its keys, and gives the same findings in the panel and the command', async () => {
  const playground = await startPlayground(
    sketchFolder({
      'sketch.js': "function preload() { loadJSON('absent.json?key=SECRET'); }\nfunction draw() {}",
    }),
  );
  const page = await browser().newPage();
  onTestFinished(() => (playground.close(), page.close()));
  await page.goto(playground.url);
  const panel = drivePanel((code) => page.evaluate(code));
  await expect.poll(() => panel.text('.findings')).toContain('SECRET');
  const live = await panel.text('.finding p');

  const folder = folderWith({});
  async function save(button, keep = false) {
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await page.getByLabel('Keep passwords').setChecked(keep);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: button }).click(),
    ]);
    const file = path.join(folder, `${keep} ${download.suggestedFilename()}`);
    await download.saveAs(file);
    return file;
  }
  const [trace, timeline, whole] = [
    await save('Save trace'),
    await save('Export timeline'),
    await save('Save trace', true),
  ];
  expect([trace, timeline, whole].map((file) => readFileSync(file, 'utf8').includes('SECRET'))).toEqual([
    false,
    false,
    true,
  ]);

  await page.locator('input[type=file]').setInputFiles(trace);
  await expect.poll(() => panel.text('.finding p')).toBe(live.replaceAll('SECRET', ''));
  const exported = path.join(folder, 'exported.json');
  const { code, stdout } = await run(['check', trace, '--json', '--timeline', exported]);
  const [{ message, fix }] = JSON.parse(stdout).findings;
  expect([code, `${message} ${fix}`]).toEqual([1, live.replaceAll('SECRET', '')]);
  const names = (file) => JSON.parse(readFileSync(file, 'utf8')).traceEvents.map(({ name }) => name);
  expect(names(exported)).toEqual(names(timeline));
});

inEachBrowser(({ name, inspect, browser: devToolsBrowser, testIn }) => {
  test('Save writes files from inside DevTools, and the Performance panel opens the timeline', async () => {
    const folder = folderWith({});
    const { tab, panel } = await inspect(
      sketchPage('1.11.13 minified', {
        'sketch.js': "function preload() { loadJSON('data.json'); }\nfunction draw() {}",
      }),
    );
    await devToolsBrowser().saveDownloadsIn(folder);
    await panel.view('Loading');
    await expect.poll(() => panel.text('.caption')).toContain('First frame');
    async function save(button, file) {
      await panel.click('.toolbar button', 'Save');
      await panel.click('dialog button', button);
      return until(file, () => JSON.parse(readFileSync(path.join(folder, file), 'utf8')));
    }
    await save('Save trace', 'p5-trace.json');
    const { stdout } = await run(['check', path.join(folder, 'p5-trace.json'), '--json']);
    expect(JSON.parse(stdout).spans).toContainEqual(
      expect.objectContaining({ name: 'loadJSON', state: 'fulfilled' }),
    );
    const timeline = await save('Export timeline', 'p5-timeline.json');
    const spans = timeline.traceEvents.filter(({ ph }) => ph === 'X').map((event) => event.name);
    expect(spans).toContain("loadJSON('data.json')");
    if (name !== 'Chromium') return;
    expect(await tab.loadInPerformancePanel(JSON.stringify(timeline))).toEqual(expect.arrayContaining(spans));
  });

  testIn('Firefox')(
    'a dropped trace is shown until it is closed, and a bad file changes nothing',
    async () => {
      const { panel } = await inspect(
        sketchPage('1.11.13 minified', { 'p5.live.js': drawHookAddon('1'), 'sketch.js': EMPTY_SKETCH }),
      );
      await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.live']);
      await drop(panel, 'week 1.json', FIXTURE);
      await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.grid', 'p5.rows']);
      await drop(panel, '<b>cut.json', FIXTURE.slice(0, 900));
      await expect
        .poll(() => panel.text('[role=alert]'))
        .toBe('Cannot open <b>cut.json as a trace: it is cut short or damaged.');
      expect([await panel.nodes(), await panel.text('.file-name')]).toEqual([
        ['p5 core', 'p5.grid', 'p5.rows'],
        'week 1.json',
      ]);
      await panel.click('.toolbar button', 'Close the file');
      await expect.poll(panel.nodes).toEqual(['p5 core', 'p5.live']);
    },
  );

  test('a large graph stands in rows, and then gets its labels from a worker', async () => {
    const addons = `for (let n = 0; n < 30; n++) p5.registerAddon((p5, fn, lifecycles) => {
      lifecycles.presetup = function () { this['made' + n] = this['made' + (n - 1)] ?? 1; };
    }, { name: 'addon' + n });`;
    const { panel } = await inspect(
      sketchPage('2.4.0 minified', { 'many.js': addons, 'sketch.js': EMPTY_SKETCH }),
    );
    await expect.poll(async () => (await panel.texts('.order-edge text')).length).toBe(29);
    expect(await panel.nodes()).toHaveLength(31);
  });
});
