// Runs the code that the manual shows, as it is written there, in a page that supplies the rest.
import { expect, test } from 'vitest';
import { MANUAL } from '../../trace/findings/manual.ts';
import { useRecordings } from '../replay/use-recordings.ts';
import { editorPage, editorTemplate } from '../support/editor/editor-site.ts';
import { blocksIn, FILES, tags } from '../support/manual.ts';
import { addonFor, drawHookAddon, EMPTY_SKETCH, PAUSE } from '../support/pages.ts';
import { found } from '../support/reports.ts';
import { html, sketchPage } from '../support/site.ts';

const { reportOn } = useRecordings(import.meta.url);
const [V1, V2] = ['1.11.13 minified', '2.4.0 minified'];

const sketch = (build, code) => sketchPage(build, { 'sketch.js': `${code}\nfunction draw() {}` });
const inSetup = (build, code) => sketch(build, `async function setup() {\n${code}\n}`);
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
  'order-unknown-name': (code) => inkAndPaper(`${code}\np5.registerAddon(paper, { name: 'paper' });`),
  'loaded-before-p5': (code) => tags(code, { 'p5.brush.js': drawHookAddon(V1) }),
  'registered-late': (code) => ({
    ...sketchPage(V1, { 'main.js': `const sketch = (p) => { p.draw = () => {}; };\n${code}` }),
    'p5.trails.js': drawHookAddon(V1),
  }),
  'duplicate-p5': (code) =>
    tags(code, { 'p5.sound.js': { copyOf: '/npm/p5-1.11/lib/addons/p5.sound.min.js' } }),
  'duplicate-addon': (code) => {
    const capture = { copyOf: '/npm/p5.capture/dist/p5.capture.umd.js' };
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
  'stand-in': (code) => tags(code, { 'q5.js': { published: 'q5@3.9.4/q5.min.js' } }),
  'newer-p5': (code) =>
    tags(code, { 'p5-2.9.0.js': { copyOf: '/npm/p5/lib/p5.min.js', replacing: ['2.4.0', '2.9.0'] } }),
  'loop-cut': (code) =>
    editorPage(V2, {
      texts: { 'index.html': editorTemplate(V2), 'sketch.js': code.replace('.png', '.png?delay=150') },
      basePath: '/art',
    }),
  'editor-setting': (code) =>
    editorPage(V2, { texts: { 'index.html': editorTemplate(V2), 'sketch.js': code }, textOutput: true }),
  'no-p5': (code) => ({ 'index.html': html(code) }),
};

// That one needs a bundler, so it is in ../manual-examples.test.ts.
const ENTRIES = [...MANUAL].filter(([code]) => code !== 'order-name-lost');

test.each(ENTRIES)('the example of %s gives that finding', async (code, entry) => {
  const { findings } = await reportOn({ ...FILES, ...PAGES[code](blocksIn(entry)[0]) }, found(code));
  expect(findings.map((finding) => finding.code)).toContain(code);
});
