import { addonFor } from '../support/pages.ts';
import { sketchPage } from '../support/site.ts';

/** 20 addons with two draw hooks each, and three calls a round. */
export function busyPage(build, mode, rounds = 1000) {
  const addons = Array.from({ length: 20 }, (_, n) => [
    `p5.a${n}.js`,
    addonFor(build, {
      load: `fn.sway${n} = function (x) { return (x * ${n + 3}) % 60; };`,
      predraw: `this.phase${n} = this.frameCount;`,
      postdraw: `this.point(${n}, this.phase${n} % 60);`,
    }),
  ]);
  const p = mode === 'global' ? '' : 'p.';
  const body = `function setup() { ${p}createCanvas(60, 60); window.sketch = ${p ? 'p' : 'p5.instance'}; }
    function draw() {
      for (let i = 0; i < ${rounds}; i++) { ${p}fill(i % 256); ${p}rect(${p}sway7(i), i % 60, 2, 2); }
      window.firstFrame ??= performance.now();
    }`;
  const sketch = p ? `new p5((p) => { ${body}\nObject.assign(p, { setup, draw }); });` : body;
  return sketchPage(build, { ...Object.fromEntries(addons), 'sketch.js': sketch });
}
