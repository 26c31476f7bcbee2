// The README's ways in. Each starts from a sketch that has gone wrong already, and takes at most two clicks.
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { startPlayground } from '../scripts/playground-process.mjs';
import { folderWith, LOCAL_P5, reports, run } from './support/command.ts';
import { inEachBrowser } from './support/devtools.ts';
import { addonFor, editorPage, SKETCHES } from './support/pages.ts';
import { drivePanel, openPanel } from './support/panel-driver.ts';
import { html, sketchPage } from './support/site.ts';
import { until } from './support/until.ts';

inEachBrowser(({ open }) => {
  test('a student in the web editor presses Play, then Show', async () => {
    const { tab, site } = await open(editorPage('1.11.13 minified'));
    const sketch = `function preload() {\n  loadImage('${site.url}mon chat.png');\n}\nfunction setup() {}`;
    const play = () =>
      until('the editor', () => tab.evaluate(`(play(${JSON.stringify({ 'sketch.js': sketch })}), true)`));
    await play();
    const panel = await openPanel(tab);
    await expect.poll(() => panel.text('.panel')).toContain('press Play');

    await play();
    await expect.poll(() => panel.text('.finding.error')).toMatch(/mon chat\.png.*404.*Loading/s);
    await panel.click('.finding.error button', 'Show');
    await expect.poll(() => panel.text('.details')).toContain('sketch.js:2');
  });

  test('an artist reloads, then Show; with the findings put away, only a new one brings them back', async () => {
    const build = '2.4.0 minified';
    const { tab } = await open(
      sketchPage(build, {
        'p5.recorder.js': addonFor(build, { postdraw: 'window.shot = this.canvas.toDataURL();' }),
        'p5.sprites.js': addonFor(build, { postdraw: 'this.rect(0, 0, 20, 20);' }),
        'sketch.js': SKETCHES.global,
      }),
    );
    const panel = await openPanel(tab);
    await panel.reload();
    await expect
      .poll(() => panel.text('.findings'))
      .toMatch(/p5.recorder reads the canvas.*Move the script tag/);
    await panel.click('.finding button', 'Show');
    await expect.poll(() => panel.text('.details h2')).toBe('p5.sprites → p5.recorder');
    expect(await panel.texts('.legend > span')).toEqual(['✕ violated', '1, 2: turns']);

    await panel.click('.toolbar button', '1 finding');
    await expect.poll(() => panel.texts('.finding')).toEqual([]);
    await tab.evaluate("void new p5((p) => { p.setup = () => p.loadJSON('absent.json'); })");
    await expect.poll(() => panel.text('.findings')).toMatch(/absent\.json/);
    expect(await panel.text('.findings')).toContain('p5.recorder reads the canvas');
  });

  test('a teacher opens the lessons, then chooses Together', async () => {
    const playground = await startPlayground();
    onTestFinished(playground.close);
    const { tab } = await open({ 'index.html': '' });
    await tab.goto(playground.url);
    const page = drivePanel((code) => tab.evaluate(code));
    const outcome = () => page.text('.lesson [aria-pressed=true]');

    await page.click('header a', 'Lessons on loading');
    await expect.poll(() => page.text('.findings')).toContain('3 loads ran one by one');
    await page.click('.lesson button', 'Together');
    await expect.poll(outcome).toMatch(/Together.*drew after/);
    const bars = await page.call(() =>
      [...document.querySelectorAll('.row.load .bar')].map((bar) => bar.getBoundingClientRect().toJSON()),
    );
    expect(bars).toHaveLength(3);
    expect(bars[2].left).toBeLessThan(bars[0].right);
  });
});

test('an author checks both majors in one command, on files from a Windows editor', async () => {
  const saved = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
  const cwd = folderWith({
    'démo 1/index.html': saved(html('p5.min.js', '../p5.éclat.js', 'sketch.js')),
    'démo 1/p5.min.js': LOCAL_P5,
    'démo 1/sketch.js': saved(SKETCHES.global),
    'p5.éclat.js': saved("// Sparkles.\n\np5.prototype.registerMethod('post', () => {});"),
  });
  const builds = ['p5-1.11', 'p5'].flatMap((name) => [
    '--p5',
    fromRoot('node_modules', name, 'lib/p5.min.js'),
  ]);
  const { code, stdout } = await run(['check', 'démo 1/index.html', ...builds, '--json'], { cwd });
  const [old, current] = reports({ stdout }).map(({ findings }) => findings);
  expect([code, old]).toEqual([1, []]);
  expect(current).toMatchObject([
    { code: 'wrong-p5-version', addons: ['p5.éclat'], message: expect.stringContaining('registerMethod') },
  ]);
});
