import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { BUNDLED_2X, drawHookAddon, editorPage, EMPTY_SKETCH, viteBundle } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { drawn, fileAndLine, outline, settled, userAddons } from './support/reports.ts';
import { html, P5, sketchPage } from './support/site.ts';

const { start, record } = useRecorder();
const names = (report) => userAddons(report).map(({ name }) => name);

test.each(Object.keys(P5))('bare p5 %s has only core addons', async (build) => {
  const report = await record(sketchPage(build, { 'sketch.js': EMPTY_SKETCH }));
  expect(report.runtimes).toEqual([{ version: build.split(' ')[0], sketches: 1 }]);
  expect(report.sketches[0].mode).toBe('global');
  expect(names(report)).toEqual([]);
  expect(report.addons.flatMap(({ adds }) => adds)).toEqual(
    expect.arrayContaining(['createCanvas', 'p5.Vector']),
  );
});

test('modules are named by their own files, with no global p5', async () => {
  const report = await record(
    {
      'index.html': html('<script type="module" src="main.js"></script>'),
      'p5.js': `export { default } from '/npm/p5/lib/p5.esm.min.js';`,
      'p5.glow.js': 'export default (p5, fn, lifecycles) => {\n  lifecycles.predraw = () => {};\n};',
      'p5.ruler.js': `import p5 from './p5.js';\np5.prototype.ruler = () => {};`,
      'p5.halve.js': `import p5 from './p5.js';\np5.Vector.prototype.halve = () => {};`,
      'main.js': `
      import p5 from './p5.js';
      import './p5.ruler.js';
      import './p5.halve.js';
      import glow from './p5.glow.js';
      p5.registerAddon(glow);
      new p5((p) => { p.draw = () => {}; });`,
    },
    (found) => settled(found) && found.spans.some(({ name }) => name === 'p5.glow.js'),
  );
  expect(userAddons(report).map(({ name, source, adds }) => [name, fileAndLine(source), adds])).toEqual([
    ['p5.ruler', 'p5.ruler.js:2', ['ruler']],
    ['p5.halve', 'p5.halve.js:2', ['p5.Vector.prototype.halve']],
    ['p5.glow', 'p5.glow.js:2', []],
  ]);
  expect(outline(report, 'script')).toEqual(
    expect.arrayContaining(['main.js: fulfilled', 'p5.glow.js: fulfilled']),
  );
});

describe('a bundle built by Vite', () => {
  test("on 2.x tells the addons from p5's modules in the same file", async () => {
    const report = await record(await viteBundle(BUNDLED_2X, { minify: false }));
    expect(userAddons(report)).toMatchObject([
      { name: 'glow', hooks: ['predraw'], adds: ['glowing'], overrides: [] },
      { name: 'blur', hooks: ['predraw'] },
    ]);
    expect(outline(report, 'load')).toEqual(['setup > loadJSON data.json: fulfilled']);
  });

  test("on 1.x tells an addon's hooks from p5's own", async () => {
    const bundle = await viteBundle({
      'main.js': `
        import p5 from 'p5-1.11';
        p5.prototype.ruler = () => {};
        p5.prototype.registerMethod('pre', function () { this.ruler(); });
        new p5((p) => { p.preload = () => p.loadJSON('data.json'); p.draw = () => {}; });`,
    });
    const report = await record(bundle);
    expect(report.runtimes).toEqual([{ version: '1.11.13', sketches: 1 }]);
    expect(userAddons(report)).toMatchObject([{ hooks: ['pre'], adds: ['ruler'], overrides: [] }]);
    expect(outline(report, 'load')).toEqual(['preload > loadJSON data.json: fulfilled']);
  });
});

test.each(['1.11.13', '2.4.0'])('p5 %s is caught when it loads long after the page', async (build) => {
  const report = await record({
    'index.html': html('loader.js'),
    'p5.late.js': drawHookAddon(build),
    'loader.js': `
      const add = (src) => new Promise((onload) => document.head.append(Object.assign(document.createElement('script'), { src, onload })));
      onload = () => setTimeout(async () => { await add('${P5[build]}'); await add('p5.late.js'); new p5((p) => { p.draw = () => {}; }); }, 300);`,
  });
  expect(names(report)).toEqual(['p5.late']);
  expect(outline(report, 'script')).toEqual([
    'loader.js: fulfilled',
    'p5.js: fulfilled',
    'p5.late.js: fulfilled',
  ]);
});

test('a build with its private constants renamed is found through the global', async () => {
  const renamed = readFileSync(fromRoot('node_modules/p5/lib/p5.min.js'), 'utf8').replaceAll(
    /_CTX_MIDDLE|_DEFAULT_LEADMULT/g,
    '$&_NEW',
  );
  const report = await record({
    'index.html': html('renamed.js', 'p5.glow.js', 'sketch.js'),
    'renamed.js': renamed,
    'p5.glow.js': drawHookAddon('2.4.0'),
    'sketch.js': EMPTY_SKETCH,
  });
  expect(report.runtimes).toEqual([{ version: '2.4.0', sketches: 1 }]);
  expect(userAddons(report)).toMatchObject([{ name: 'p5.glow', hooks: ['predraw'] }]);
});

test.each([
  ['1.11.13', '2.4.0'],
  ['2.4.0 minified', '2.4.0'],
])('copies %s and %s in one document each keep their own addons', async (first, second) => {
  const sketch = 'new p5((p) => { p.draw = () => {}; });';
  const report = await record(
    {
      // A 2.x build throws if it finds a global p5.
      'index.html': html(
        P5[first],
        'p5.first.js',
        'sketch.js',
        '<script>window.p5 = undefined</script>',
        P5[second],
        'p5.second.js',
        'sketch.js',
      ),
      'p5.first.js': drawHookAddon(first),
      'p5.second.js': drawHookAddon(second),
      'sketch.js': sketch,
    },
    ({ sketches }) => sketches.length === 2 && sketches[1].firstFrame !== null,
  );
  expect(report.runtimes.map(({ version }) => version)).toEqual([first.split(' ')[0], second]);
  expect(userAddons(report).map(({ name, runtime }) => [name, runtime])).toEqual([
    ['p5.first', 0],
    ['p5.second', 1],
  ]);
});

test('every kind of frame is recorded', async () => {
  const inner = (name) =>
    html(`{{other}}${P5['1.11.13 minified']}`, `{{other}}/p5.${name}.js`, '{{other}}/sketch.js');
  const kinds = ['cross', 'sandboxed', 'srcdoc', 'written'];
  const report = await record(
    {
      ...Object.fromEntries(
        kinds.flatMap((name) => [
          [`p5.${name}.js`, drawHookAddon('1')],
          [`${name}.html`, inner(name)],
        ]),
      ),
      'sketch.js': EMPTY_SKETCH,
      'index.html': html(
        '<iframe src="{{other}}/cross.html"></iframe><iframe sandbox="allow-scripts" src="sandboxed.html"></iframe>',
        `<iframe srcdoc='${inner('srcdoc')}'></iframe><iframe id="blank"></iframe>`,
        'write.js',
      ),
      'write.js': `fetch('written.html').then((reply) => reply.text()).then((text) => {
        const target = document.getElementById('blank').contentDocument;
        target.open(); target.write(text); target.close();
      });`,
    },
    (report) => report.sketches.length === kinds.length && settled(report),
  );
  expect(names(report).sort()).toEqual(kinds.map((name) => `p5.${name}`));
});

test("the web editor's blobs get their real names", async () => {
  const { page, reportWhen } = await start(editorPage('2.4.0'));
  await page.waitForFunction('window.play');
  await page.evaluate((files) => window.play(files), {
    'p5.trail.js': drawHookAddon('2.4.0'),
    'sketch.js': EMPTY_SKETCH,
  });
  const report = await reportWhen(drawn);
  expect(userAddons(report)).toMatchObject([
    { name: 'p5.trail', source: expect.stringMatching(/^http:.*\/sketches\/k3x\/p5\.trail\.js:1:/) },
  ]);
  expect(outline(report, 'script')).toEqual(
    ['p5.js', 'p5.trail.js', 'sketch.js'].map((name) => `${name}: fulfilled`),
  );
});

test('a page without p5 sends nothing, and has no browser function wrapped', async () => {
  const { page, listener } = await start({ 'index.html': html('<p id="p5"></p>') });
  await page.waitForLoadState();
  const seen = await page.evaluate(() => {
    const inherited = [];
    for (const key in {}) inherited.push(key);
    // A wrapper's own text has no name in it.
    const named = [fetch, setTimeout, Promise.prototype.then].map((fn) =>
      Function.prototype.toString.call(fn).includes(fn.name),
    );
    return { inherited, named, element: window.p5.tagName };
  });
  expect(seen).toEqual({ inherited: [], named: [true, true, true], element: 'P' });
  expect((await listener.finish()).logs).toEqual([]);
});
