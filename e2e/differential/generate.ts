// Seeded sketches and addons that note all that they do. Nothing in them depends on the clock.
import fc from 'fast-check';
import { addonFor, is2x } from '../support/pages.ts';
import { sketchPage } from '../support/site.ts';

const STAGES = ['presetup', 'postsetup', 'predraw', 'postdraw'];

const ACTIONS = {
  note: () => '',
  paint: (n) =>
    `if (this._renderer) { this.noStroke(); this.fill(${(n * 67) % 256}, ${(n * 151) % 256}, 90, 150); this.rect(${n % 6}, ${n % 5}, 3, 4); }`,
  provide: (n) => `this.shared${n % 2} = (this.shared${n % 2} ?? 0) + 1; window.made${n % 2} = ${n};`,
  read: (n) =>
    `note(this.shared${n % 2}, typeof made${n % 2}, 'shared${n % 2}' in this, Object.hasOwn(this, 'shared${n % 2}'));`,
  call: (n) => `note(this.mark?.(${n}));`,
  listen: (n) => `addEventListener('knock', () => note('knock ${n}'), { signal: this._removeSignal });`,
  microtask: (n) => `Promise.resolve().then(() => note('microtask ${n}'));`,
  wait: () => "await null; note('resumed');",
  waitLonger: () => "for (let turn = 0; turn < 5; turn++) await null; note('resumed late');",
  caught: (n) => `try { await this.loadNothing?.(${n}); } catch (error) { note('caught', error.message); }`,
  dropped: (n) => `Promise.reject(new Error('dropped ${n}'));`,
};
const FATAL_ACTIONS = {
  throw: (n) => `throw new Error('thrown ${n}');`,
  throwText: (n) => `if (this.frameCount === 2) throw 'text ${n}';`,
  reject: (n) => `await null; throw new Error('rejected ${n}');`,
  remove: () => 'if (this.frameCount === 2) this.remove();',
  // The recorder takes a shorter way through frames after the third.
  throwLate: (n) => `if (this.frameCount === 6) throw new Error('thrown late ${n}');`,
  rejectLate: (n) => `await null; if (this.frameCount === 6) throw new Error('rejected late ${n}');`,
  removeLate: () => 'if (this.frameCount === 6) this.remove();',
};
const MEMBERS = [
  () => '',
  (n) => `fn.mark = function (value) { return value + ${n}; };`,
  (n) =>
    `const { mark } = fn; fn.mark = function (value) { return [mark?.call(this, value), ${n}].join(); };`,
  (n) =>
    `const { rect } = fn; fn.rect = function (...args) { note('rect ${n}', args.length); return rect.apply(this, args); };`,
  () => "fn.loadNothing = async (n) => { throw new Error('nothing ' + n); };",
];

const action = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom(...Object.values(ACTIONS)) },
  { weight: 1, arbitrary: fc.constantFrom(...Object.values(FATAL_ACTIONS)) },
);
const body = fc
  .array(fc.tuple(action, fc.nat(99)), { maxLength: 3 })
  .map((steps) => steps.map(([write, n]) => write(n)).join(' '));
const addon = fc.record({
  load: fc.tuple(fc.constantFrom(...MEMBERS), fc.nat(99)).map(([write, n]) => write(n)),
  hooks: fc.record(Object.fromEntries(STAGES.map((stage) => [stage, body])), { requiredKeys: [] }),
});
const program = fc.record({
  addons: fc.array(addon, { minLength: 1, maxLength: 4 }),
  setup: body,
  draw: body,
  global: fc.boolean(),
});

export const programsFrom = (seed, count) => fc.sample(program, { seed, numRuns: count });

// Frames and the clock are stepped by hand, so both runs draw the same frames however busy the machine is.
const HARNESS = `
  const [calls, errors, frames] = [[], [], new Map()];
  const note = (...parts) => void calls.push(parts.map(String).join(' '));
  const text = (reason) => String(reason?.message ?? reason);
  let [clock, lastFrame] = [0, 0];
  performance.now = () => clock;
  requestAnimationFrame = (callback) => (frames.set(++lastFrame, callback), lastFrame);
  cancelAnimationFrame = (id) => frames.delete(id);
  addEventListener('error', ({ error, filename, lineno }) => note('uncaught', text(error), filename.split('/').pop(), lineno));
  addEventListener('unhandledrejection', ({ reason }) => errors.push(text(reason)));
  const tasks = async (count) => { while (count--) await new Promise((done) => setTimeout(done)); };
  window.finished = new Promise((done) => addEventListener('load', done)).then(async () => {
    await tasks(2);
    setTimeout(() => start());
    await tasks(3);
    const canvas = document.querySelector('canvas');
    for (let frame = 0; frame < 8; frame++) {
      clock += 100;
      for (const callback of frames.values()) setTimeout(() => callback(clock));
      frames.clear();
      await tasks(2);
    }
    dispatchEvent(new Event('knock'));
    await tasks(4);
    // Rejections that go unhandled in one task may be reported in another order.
    return { calls, errors: errors.sort(), pixels: canvas?.toDataURL(), onPage: canvas?.isConnected };
  });`;

export function pageFor({ addons, setup, draw, global }, build) {
  const traced = (name, code) =>
    `note('${name}', this === window, this.frameCount, arguments.length); ${code}`;
  const scripts = addons.map(({ load, hooks }, index) => [
    `p5.a${index}.js`,
    addonFor(build, {
      load,
      ...Object.fromEntries(
        Object.entries(hooks).map(([stage, code]) => [stage, traced(`${stage} ${index}`, code)]),
      ),
    }),
  ]);
  const own = (name, code) =>
    `${code.includes('await ') ? 'async ' : ''}function () { ${traced(name, code)} }`;
  const define = (holder) =>
    `${holder}.setup = ${own('setup', `this.createCanvas(8, 8); ${setup}`)};\n${holder}.draw = ${own('draw', draw)};`;
  const sketch = global ? `${define('window')}\nnew p5();` : `new p5((p) => { ${define('p')} });`;
  const files = sketchPage(build, {
    ...Object.fromEntries(scripts),
    'sketch.js': `${is2x(build) ? 'p5.disableFriendlyErrors = true;' : ''}\nfunction start() { ${sketch} }`,
  });
  return {
    ...files,
    'index.html': files['index.html'].replace('<body>', `<body><script>${HARNESS}</script>`),
  };
}
