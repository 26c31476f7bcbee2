// Ways for one addon to depend on another, and ways to only look as if it did.
//
// Each gives code for the provider and the reader, by 2.x stage. `key` is a name of its own, and `lacks` is the
// statement by which the reader tells the test that it really went without: that is the ground truth.

const STARTUP = ['presetup', 'postsetup'];
const ANY_STAGE = [...STARTUP, 'predraw', 'postdraw'];

const inOneStage = (stages, provide, read, helper = () => '') => ({
  stages,
  code: (key, lacks, stage) => [
    { [stage]: provide(key) },
    { load: helper(key, lacks), [stage]: read(key, lacks) },
  ],
});
const setOnSketch = (key) => `this.${key} = { size: 1 };`;
const setGlobal = (key) => `window.${key} = { size: 1 };`;

export const DEPENDENCIES = {
  'sketch property': inOneStage(ANY_STAGE, setOnSketch, (key, lacks) => `if (!this.${key}?.size) ${lacks}`),
  'sketch property, by destructuring': inOneStage(
    STARTUP,
    setOnSketch,
    (key, lacks) => `{ const { ${key} } = this; if (!${key}) ${lacks} }`,
  ),
  'sketch property, by `in`': inOneStage(
    STARTUP,
    setOnSketch,
    (key, lacks) => `if (!('${key}' in this)) ${lacks}`,
  ),
  'sketch property, in a helper': inOneStage(
    ANY_STAGE,
    (key) => `Object.assign(this, { ${key}: 1 });`,
    (key) => `use_${key}(this);`,
    (key, lacks) => `const use_${key} = (sketch) => { if (!sketch.${key}) ${lacks} };`,
  ),
  'sketch property, and the reader throws': inOneStage(
    STARTUP,
    setOnSketch,
    (key, lacks) => `{ const found = this.${key}; if (!found) ${lacks} found.size++; }`,
  ),
  'prototype member': inOneStage(
    ['load'],
    (key) => `fn.${key} = () => 1;`,
    (key, lacks) => `if (typeof fn.${key} !== 'function') ${lacks}`,
  ),
  'class on p5': inOneStage(
    ['load'],
    (key) => `p5.C${key} = class {};`,
    (key, lacks) => `if (!p5.C${key}) ${lacks}`,
  ),
  global: inOneStage(['load', ...ANY_STAGE], setGlobal, (key, lacks) => `if (!window.${key}) ${lacks}`),
  'global, by `typeof`': inOneStage(
    ['load', ...STARTUP],
    setGlobal,
    (key, lacks) => `if (typeof ${key} === 'undefined') ${lacks}`,
  ),
  'global, in a helper': inOneStage(
    STARTUP,
    setGlobal,
    (key) => `use_${key}();`,
    (key, lacks) => `const use_${key} = () => { if (!window.${key}) ${lacks} };`,
  ),
  canvas: inOneStage(
    ['postdraw'],
    () => 'this.noStroke(); this.fill(255, 0, 0); this.rect(0, 0, 20, 20);',
    (_, lacks) => `if (this.drawingContext.getImageData(5, 5, 1, 1).data[0] !== 255) ${lacks}`,
  ),
};

const fixed = (code) => ({ stages: ['load'], code });

export const DECOYS = {
  'both create it lazily': inOneStage(
    ANY_STAGE,
    (key) => `this.${key} ??= [];`,
    (key) => `if (!this.${key}) this.${key} = [];`,
  ),
  'both create a global lazily': inOneStage(
    ['load', ...STARTUP],
    (key) => `window.${key} ||= {};`,
    (key) => `window.${key} = window.${key} || {};`,
  ),
  'both polyfill a member': inOneStage(
    ['load'],
    (key) => `fn.${key} ??= () => 1;`,
    (key) => `if (!('${key}' in fn)) fn.${key} = () => 1;`,
  ),
  'optional, and never there': inOneStage(
    ANY_STAGE,
    () => '',
    (key) => `this.${key}?.(); window.${key}?.();`,
  ),
  'a member, used in a hook': fixed((key) => [
    { load: `fn.${key} = () => 1;` },
    { predraw: `this.${key}();` },
  ]),
  'from an earlier stage': fixed((key) => [
    { presetup: setOnSketch(key) },
    { postdraw: `this.${key}.size++;` },
  ]),
  'from the previous frame': fixed((key) => [
    { postdraw: setOnSketch(key) },
    { predraw: `this.${key}?.size;` },
  ]),
  'the previous picture': fixed(() => [{ predraw: 'this.point(1, 1);' }, { predraw: 'this.get(1, 1);' }]),
  "p5's own lazy state": inOneStage(
    ['postsetup'],
    () => 'this.randomSeed(1); this.noiseSeed(1);',
    () => 'this.random(); this.noise(1);',
  ),
};
