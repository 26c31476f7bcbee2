// Pages on which a library throws, or what it writes does not take.
import { DRAW, OLD_SOUND, page, SETUP, V1, V2 } from './page.ts';

const wrapsCanvas = (body) =>
  `{ const inner = p5.prototype.createCanvas;\np5.prototype.createCanvas = function (...args) { const made = inner.apply(this, args); ${body} }; }`;
const inPresetup = (body) => `p5.registerAddon((p5, fn, on) => { on.presetup = function () { ${body} }; });`;
const CIRCLES = `${SETUP}function draw() { circle(1, 1, 1); }`;

export const LIBRARY_PAGES = {
  'two-wrappers-throw': {
    files: page(V1, {
      'p5.vector.js': wrapsCanvas('return {};'),
      'p5.game.js': wrapsCanvas('made.elt.focus();'),
      'sketch.js': SETUP,
    }),
    is: 'error uncaught-error',
    says: [
      'so the sketch never starts',
      'The error is inside p5.game',
      'p5.game and p5.vector each change createCanvas',
    ],
  },
  'api-supplied-by-a-shim': {
    files: page(V2, {
      'p5.shim.js': 'p5.prototype.registerMethod = () => {};',
      'p5.both.js': 'if (p5.prototype.registerMethod) p5.prototype._registeredMethods.pre.push(() => {});',
      'sketch.js': SETUP + DRAW,
    }),
    is: 'warning script-failed',
    says: [
      'p5.shim has given p5 2.4.0 registerMethod',
      'Move the script tag of p5.shim.js below that of p5.both.js',
    ],
  },
  'library-names-what-it-needs': {
    files: page(V1, {
      'p5.rope.js': "if (!window.Verlet) throw 'Load verlet.js first!';\np5.prototype.rope = () => {};",
      'verlet.min.js': 'var Verlet = {};',
      'sketch.js': 'function setup() { rope(); }',
    }),
    is: 'error script-failed',
    says: [
      'Load verlet.js first!',
      'Move the script tag of p5.rope.js below that of verlet.min.js',
      'Then setup threw',
    ],
  },
  'tone-beside-old-sound': {
    files: page([V1, OLD_SOUND, 'Tone.js'], 'function setup() { new Tone.Synth(); }', {
      'Tone.js': { published: 'tone@14.7.77/build/Tone.js' },
    }),
    is: 'error script-failed',
    says: ['Tone.js stopped', 'The sketch uses no name of p5.sound', 'Tone is not defined'],
  },
  'clash-beside-an-addons-engine': {
    files: page(V1, {
      'engine.min.js': 'var Engine = {};',
      'p5.game.js': 'p5.prototype.sprite = () => Engine;',
      'spare.min.js': 'var Spare = {};',
      'synth.min.js': 'null.connect();',
      'sketch.js': `function setup() { sprite(); }\n${DRAW}`,
    }),
    is: 'warning script-failed',
    says: ['The sketch uses no name of spare.min.js, so try without its tag'],
  },
  'library-for-an-earlier-p5': {
    files: page(
      [V1, 'p5.createloop.js'],
      'function setup() { createLoop({ duration: 2 }); }\nfunction draw() { animLoop.progress; }',
      { 'p5.createloop.js': { published: 'p5.createloop@0.2.8/dist/p5.createloop.js' } },
    ),
    is: 'error stage-error',
    says: ['animLoop should come from p5.createloop', 'p5 1.11.5'],
  },
  'another-sites-script-throws': {
    files: page([V1, '{{other}}/counter.js'], SETUP + DRAW, {
      'counter.js': "setTimeout(() => { throw new Error('later'); });\nthrow new Error('blocked');",
    }),
  },
  'hidden-error-in-p5': {
    files: page(`{{other}}${V1}`, 'let cat;\nfunction draw() { image(cat, 0, 0); }'),
    is: 'error stage-error',
    says: ['cat (sketch.js:1) is never given a value'],
  },
  'write-to-a-read-only-global': {
    files: page(V2, { 'p5.rough.js': inPresetup('window.circle = () => {};'), 'sketch.js': CIRCLES }),
    is: 'warning write-lost',
    says: ['The presetup hook of p5.rough assigns to the global circle', 'read-only'],
  },
  'strict-write-to-a-read-only-global': {
    files: page(V2, {
      'p5.rough.js': `'use strict';${inPresetup('window.circle = () => {};')}`,
      'sketch.js': CIRCLES,
    }),
    is: 'error hook-error',
    says: ['p5.rough', 'p5 2.x makes its globals read-only'],
  },
  'override-after-the-copy': {
    files: page(V2, { 'p5.rough.js': inPresetup('fn.circle = () => {};'), 'sketch.js': CIRCLES }),
    is: 'warning write-lost',
    says: ['p5.rough replaces circle after p5 has copied'],
  },
  'finer-touch-lost': {
    files: page(V2, {
      'p5.game.js': inPresetup('window.Sprite = class {}; this.circle = () => {};'),
      'sketch.js': CIRCLES,
    }),
  },
  'override-as-it-loads': {
    files: page(V2, {
      'p5.rough.js': 'p5.registerAddon((p5, fn, on) => { fn.circle = () => {}; on.presetup = () => {}; });',
      'sketch.js': CIRCLES,
    }),
  },
  'global-overwritten-by-p5': {
    files: page(V1, {
      'perlin.min.js': 'window.noise = { seed() {} };',
      'sketch.js': 'function setup() { noise.seed(1); }',
    }),
    is: 'error write-lost',
    says: ['perlin.min.js defines the global noise', 'Then setup threw'],
  },
  'global-kept-under-another-name': {
    files: page(V1, {
      'perlin.min.js': 'window.noise = { seed() {} };',
      'sketch.js': `const myNoise = noise;\nfunction setup() { myNoise.seed(1); }\n${DRAW}`,
    }),
  },
  'page-has-classes-named-like-the-browsers': {
    files: page(
      V1,
      `class Node {}\nclass HTMLScriptElement {}\nclass WeakRef {}\nfunction preload() { loadJSON('data.json'); }\n${SETUP}${DRAW}`,
    ),
  },
};
