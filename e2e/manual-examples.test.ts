// Runs the code that the manual shows, as it is written there, in a page that supplies the rest.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { MANUAL } from '../trace/findings/manual.ts';
import { viteBuild } from './bundles/project.ts';
import { edited, orderedByName, windAndPhysics } from './bundles/projects.ts';
import { LOCAL_P5 } from './support/command.ts';
import { editorPage, editorTemplate } from './support/editor/editor-site.ts';
import { addonFor, drawHookAddon, EMPTY_SKETCH, PAUSE } from './support/pages.ts';
import { published } from './support/published.ts';
import { found, useRecorder } from './support/recording.ts';
import { html, P5, sketchPage } from './support/site.ts';

const { start, expectHealthy } = useRecorder();
const [V1, V2] = ['1.11.13 minified', '2.4.0 minified'];
const blocksIn = (text) => [...text.matchAll(/```(?:js|html)\n([^`]+)\n```/g)].map(([, code]) => code);
const blocksOf = (page) => blocksIn(readFileSync(fromRoot('docs', page), 'utf8'));
const installed = (file) => readFileSync(fromRoot('node_modules', file), 'utf8');
const IMAGE = readFileSync(fromRoot('extension/public/icons/16.png'));
const FILES = {
  'cat.png': IMAGE,
  'dog.png': IMAGE,
  'art/cat0.png': IMAGE,
  'scores.json': '{ "best": 7 }',
  'map.json': '[1]',
  'api/top': '[2]',
  'poem.txt': 'moon',
  'p5.js': LOCAL_P5,
  'p5.min.js': LOCAL_P5,
  'sketch.js': EMPTY_SKETCH,
};

const sketch = (build, code) => sketchPage(build, { 'sketch.js': `${code}\nfunction draw() {}` });
const inSetup = (build, code) => sketch(build, `async function setup() {\n${code}\n}`);
const tags = (code, files) => ({ 'index.html': html(code, 'sketch.js'), ...files });
/** Each piece of code is the body of an addon. */
const addons = (bodies, code = EMPTY_SKETCH) =>
  sketchPage(V2, {
    ...Object.fromEntries(bodies.map((load, n) => [`p5.addon${n}.js`, addonFor(V2, { load })])),
    'sketch.js': code,
  });
const inAddon = (code) => addons([code]);
const addonPerLine = (code) => addons(code.split('\n'));
const inkAndPaper = (code) =>
  sketch(
    V2,
    `const [ink, paper] = [0, 1].map(() => (p5, fn, hooks) => { hooks.predraw = () => {}; });\n${code}`,
  );
const rowsLoader = (code) =>
  sketchPage(V1, {
    'p5.rows.js': `const parse = (reply) => reply.text();\n${code}`,
    'sketch.js':
      "function preload() { loadRows('poem.txt'); loadJSON('map.json?delay=500'); }\nfunction draw() {}",
  });

const PAGES = {
  'script-failed': (code) => ({ 'index.html': html('p5.js', code) }),
  'load-failed': (code) => sketch(V1, code),
  'no-sketch': (code) => ({ 'index.html': html(code) }),
  'stage-unseen': (code) => sketch(V1, code),
  'ran-twice': (code) => addons(code.split('\n'), `function preload() {}\n${EMPTY_SKETCH}`),
  'wrong-content': (code) => ({
    ...sketch(V1, code),
    'gone.txt': { body: '<!doctype html>', type: 'text/html' },
  }),
  'read-too-early': (code) => sketch(V1, code),
  'uncaught-error': (code) => sketch(V1, code),
  'p5-warning': (code) => sketch(V1, code),
  'write-lost': (code) =>
    addons([`const rough = () => {};\n${code}`], 'function draw() { circle(1, 1, 1); }'),
  'stage-error': (code) => sketch(V1, code),
  'hook-error': inAddon,
  stalled: rowsLoader,
  'setup-too-early': (code) =>
    rowsLoader(`p5.prototype.loadRows = function (url) { const done = () => this._decrementPreload();\n${code}\n};
      p5.prototype.registerPreloadMethod('loadRows', p5.prototype);`),
  'preload-ignored': (code) => sketch(V2, code),
  'not-awaited': (code) => sketch(V2, code),
  'serial-loads': (code) => inSetup(V2, code.replaceAll('.png', '.png?delay=300')),
  'order-conflict': addonPerLine,
  'hook-race': (code) =>
    addonPerLine(`const loadAtlas = async () => { ${PAUSE} return new Set(); }; ${code}`),
  'order-violated': inkAndPaper,
  'order-cycle': inkAndPaper,
  'order-name-lost': (code) =>
    viteBuild(
      2,
      edited(orderedByName(windAndPhysics('registerAddon', [])), 'src/main.js', /p5\.orderAddons.*/, code),
      true,
    ),
  'order-unknown-name': (code) => inkAndPaper(`${code}\np5.registerAddon(paper, { name: 'paper' });`),
  'loaded-before-p5': (code) => tags(code, { 'p5.brush.js': drawHookAddon(V1) }),
  'registered-late': (code) => ({
    ...sketchPage(V1, { 'main.js': `const sketch = (p) => { p.draw = () => {}; };\n${code}` }),
    'p5.trails.js': drawHookAddon(V1),
  }),
  'duplicate-p5': (code) => tags(code, { 'p5.sound.js': installed('p5-1.11/lib/addons/p5.sound.min.js') }),
  'duplicate-addon': (code) => {
    const capture = installed('p5.capture/dist/p5.capture.umd.js');
    return tags(`<script src="p5.js"></script>${code}`, {
      'p5.capture.js': capture,
      'lib/p5.capture.min.js': capture,
    });
  },
  'wrong-p5-version': (code) =>
    sketchPage(V2, { 'p5.fade.js': `function fade() {}\n${code}`, 'sketch.js': EMPTY_SKETCH }),
  'unknown-hook': inAddon,
  'unknown-renderer': (code) => inSetup(V2, code),
  'member-collision': addonPerLine,
  'shadows-global': inAddon,
  'listener-leak': (code) =>
    addons([`const onKey = () => {};\n${code}`], 'new p5((p) => { p.draw = () => p.remove(); });'),
  'remove-ignored': (code) =>
    sketchPage(V2, { 'main.js': `const sketch = (p) => { p.draw = () => {}; };\n${code}` }),
  'slow-hook': (code) => addons([code], 'function setup() { createCanvas(500, 500); }\nfunction draw() {}'),
  'core-override': inAddon,
  naming: inAddon,
  'stand-in': async (code) => tags(code, { 'q5.js': await published('q5@3.9.4/q5.min.js') }),
  'newer-p5': (code) =>
    tags(code, { 'p5-2.9.0.js': installed('p5/lib/p5.min.js').replaceAll('2.4.0', '2.9.0') }),
  'loop-cut': (code) =>
    editorPage(V2, {
      texts: { 'index.html': editorTemplate(V2), 'sketch.js': code.replace('.png', '.png?delay=150') },
      basePath: '/art',
    }),
  'editor-setting': (code) =>
    editorPage(V2, { texts: { 'index.html': editorTemplate(V2), 'sketch.js': code }, textOutput: true }),
  'no-p5': (code) => ({ 'index.html': html(code) }),
};

test.each([...MANUAL])('the example of %s gives that finding', async (code, entry) => {
  const { reportWhen } = await start({ ...FILES, ...(await PAGES[code](blocksIn(entry)[0])) });
  expect((await reportWhen(found(code))).findings.map((finding) => finding.code)).toContain(code);
});

test("p5.order.js's tags put the capture after the game", async () => {
  const { model } = await expectHealthy({
    ...FILES,
    ...tags(blocksOf('p5-order.md')[0]),
    'p5.order.js': readFileSync(fromRoot('dist/addons/p5.order.js')),
    'p5.capture.umd.js': installed('p5.capture/dist/p5.capture.umd.js'),
    'p5play.js': addonFor(V1, { postdraw: '' }),
  });
  const { addons: order } = model.orders.find(({ stage }) => stage === 'post');
  expect(order.map((id) => model.addons.find((addon) => addon.id === id).name)).toEqual([
    'p5play',
    'p5.capture',
  ]);
});

test.each([
  [
    V2,
    2,
    'window.got = [cat.width, dog.width, scores.best, poem[0], map[0], top[0]]; }',
    [16, 16, 7, 'moon', 1, 2],
  ],
  [
    V1,
    3,
    "}\nconst findACat = async () => 'cat';\nfunction setup() { window.got = [scores.best, cat]; }",
    [7, 'cat'],
  ],
])("on p5 %s, p5.load.js's sketch gets its files", async (build, block, ending, expected) => {
  const blocks = blocksOf('p5-load.md');
  const { page } = await start({
    ...FILES,
    ...tags(blocks[0].replace('"p5.js"', `"${P5[build]}"`)),
    'p5.load.js': readFileSync(fromRoot('dist/addons/p5.load.js')),
    'sketch.js': blocks[block].replace(/}$/, ending),
  });
  await expect.poll(() => page.evaluate('window.got')).toEqual(expected);
});
