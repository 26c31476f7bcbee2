// Pages that more than one test file uses.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fromRoot } from '../../scripts/paths.mjs';
import { html } from './site.ts';

export const EMPTY_SKETCH = 'function setup() { createCanvas(20, 20); }\nfunction draw() {}';

export const is2x = (build) => build.startsWith('2');

/** An addon with one hook before each draw, for either API. */
export const drawHookAddon = (build, body = '') =>
  is2x(build)
    ? `p5.registerAddon((p5, fn, lifecycles) => {\n  lifecycles.predraw = function () { ${body} };\n});`
    : `// A line, so that both APIs have the hook on line 2.\np5.prototype.registerMethod('pre', function () { ${body} });`;

export { editorPage } from './editor/editor-site.ts';

/** Bundles `main.js` and what it imports, p5 included, into one file, as `vite build` does for a user. */
export async function viteBundle(sources, { minify = true } = {}) {
  // Inside the checkout, so that the sources find node_modules.
  mkdirSync(fromRoot('.cache'), { recursive: true });
  const root = mkdtempSync(fromRoot('.cache', 'bundle-'));
  const files = { ...sources, 'index.html': html('<script type="module" src="./main.js"></script>') };
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(path.join(root, name), text);
    const { build } = await import('vite');
    const { output } = await build({
      root,
      configFile: false,
      logLevel: 'silent',
      build: { write: false, minify },
    });
    return Object.fromEntries(output.map(({ fileName, code, source }) => [fileName, code ?? source]));
  } finally {
    rmSync(root, { recursive: true });
  }
}

export const BUNDLED_2X = {
  'glow.js': `export function glow(p5, fn, lifecycles) { fn.glowing = () => true; lifecycles.predraw = function () {}; }`,
  'blur.js': `export function blur(p5, fn, lifecycles) { lifecycles.predraw = function () {}; }`,
  'main.js': `
    import p5 from 'p5';
    import { glow } from './glow.js';
    import { blur } from './blur.js';
    p5.registerAddon(glow);
    p5.registerAddon(blur, { name: 'blur' });
    new p5((p) => { p.setup = async () => { await p.loadJSON('data.json'); }; p.draw = () => {}; });`,
};

export const P5_ORDER = '/dist/addons/p5.order.js';

const STAGES_1X = { presetup: 'init', postsetup: 'afterSetup', predraw: 'pre', postdraw: 'post' };

/** An addon for either API. Hooks are given by their 2.x stage, and one that awaits is async. `load` runs as it registers. */
export function addonFor(build, { load = '', ...hooks }) {
  const functions = Object.entries(hooks).map(([stage, body]) => [
    stage,
    `${body.includes('await ') ? 'async ' : ''}function () { ${body} }`,
  ]);
  return is2x(build)
    ? `p5.registerAddon((p5, fn, lifecycles) => {\n${load}\n${functions.map(([stage, code]) => `lifecycles.${stage} = ${code};`).join('\n')}\n});`
    : `((fn) => {\n${load}\n${functions.map(([stage, code]) => `fn.registerMethod('${STAGES_1X[stage]}', ${code});`).join('\n')}\n})(p5.prototype);`;
}

/** Sets `window.drew` after a few frames. */
export const SKETCHES = {
  global:
    'function setup() { createCanvas(20, 20); }\nfunction draw() { background(200); if (frameCount === 6) window.drew = true; }',
  instance:
    'new p5((p) => { p.setup = () => p.createCanvas(20, 20); p.draw = () => { p.background(200); if (p.frameCount === 6) window.drew = true; }; });',
};

export const PAUSE = 'await new Promise((done) => setTimeout(done, 30));';
