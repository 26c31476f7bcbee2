import { describe, expect, test } from 'vitest';
import { drawHookAddon, EMPTY_SKETCH } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { drawn, fileAndLine, outline, userAddons } from './support/reports.ts';
import { RELEASES_1X, RELEASES_2X, html, P5, sketchPage } from './support/site.ts';

const { record } = useRecorder();
const summary = (report) =>
  userAddons(report).map(({ name, hooks, adds, overrides }) => ({ name, hooks, adds, overrides }));

describe.each(RELEASES_2X)('on p5 %s', (build) => {
  test('nested addons each keep their own hooks and members', async () => {
    const report = await record(
      sketchPage(build, {
        'p5.outer.min.js': `p5.prototype.loose = 1;
          p5.registerAddon(function a(p5, fn, lifecycles) {
            fn.first = () => {};
            p5.registerAddon(function inner(p5, fn, lifecycles) { fn.middle = () => {}; lifecycles.postdraw = () => {}; });
            p5.Last = class {};
            p5.renderers.flat = p5.Last;
            lifecycles.presetup = () => {};
            lifecycles.notAStage = () => {};
          });`,
        'sketch.js': EMPTY_SKETCH,
      }),
    );
    expect(summary(report)).toEqual([
      {
        name: 'p5.outer',
        hooks: ['presetup'],
        adds: ['loose', 'first', 'p5.Last', 'p5.renderers.flat'],
        overrides: [],
      },
      { name: 'inner', hooks: ['postdraw'], adds: ['middle'], overrides: [] },
    ]);
    expect(userAddons(report)[1].parent).toBe('p5.outer');
  });

  test("an override just before `new p5` is seen, and p5's decorating is blamed on nobody", async () => {
    const report = await record(
      sketchPage(build, {
        'p5.round.js': 'p5.prototype.square = function () {};\nnew p5((p) => { p.draw = () => {}; });',
        'p5.idle.js': 'p5.registerAddon((p5, fn, lifecycles) => { lifecycles.presetup = () => {}; });',
        'other.js': 'p5.disableFriendlyErrors = false; new p5((p) => { p.draw = () => {}; });',
      }),
    );
    expect(summary(report)).toEqual([
      { name: 'p5.round', hooks: [], adds: [], overrides: ['square'] },
      { name: 'p5.idle', hooks: ['presetup'], adds: [], overrides: [] },
    ]);
  });
});

test('a file that is not one library gives way to function names', async () => {
  const report = await record({
    'index.html': html(
      P5['2.4.0'],
      'both.js',
      '<script>p5.registerAddon(function inlined() {})</script>',
      '<script>p5.prototype.rect = () => {}</script>',
      'sketch.js',
    ),
    'both.js': 'p5.registerAddon(function left() {});\np5.registerAddon(() => {});',
    'sketch.js': `p5.registerAddon(function helper() {});\n${EMPTY_SKETCH}`,
  });
  expect(userAddons(report).map(({ name }) => name)).toEqual([
    'left',
    'both:2',
    'inlined',
    'inline script',
    'helper',
  ]);
});

test('a function that p5 skips is recorded once, and a file that is included twice, twice', async () => {
  const report = await record({
    'index.html': html(P5['2.4.0'], 'p5.same.js', 'p5.twice.js', 'p5.twice.js', 'sketch.js'),
    'p5.same.js': 'function same() {}\np5.registerAddon(same);\np5.registerAddon(same);',
    'p5.twice.js': drawHookAddon('2.4.0'),
    'sketch.js': EMPTY_SKETCH,
  });
  expect(userAddons(report).map(({ name }) => name)).toEqual(['p5.same', 'p5.twice', 'p5.twice']);
});

test('declared order is read from strings and arrays, and judged by what ran', async () => {
  const addon = (options) =>
    `p5.registerAddon((p5, fn, lifecycles) => { lifecycles.presetup = () => {}; }, ${options});`;
  const report = await record(
    sketchPage('2.4.0', {
      'one.js': addon(`{ name: 'a', before: 'b', after: ['c', 'nobody'] }`),
      'two.js': addon(`{ name: 'b', before: ['c', 7], get after() { throw new Error('read'); } }`),
      'c.js': addon('null'),
      'sketch.js': EMPTY_SKETCH,
    }),
  );
  expect(report.edges.map(({ from, to, state }) => `${from} ${to} ${state}`)).toEqual([
    'a b held',
    'c a violated',
    'b c dropped',
  ]);
  expect(report.findings).toMatchObject([
    { code: 'order-cycle', message: expect.stringContaining('c → a → b → c') },
    { code: 'order-unknown-name', severity: 'info' },
  ]);
});

describe.each(RELEASES_1X)('on p5 %s', (build) => {
  test('hooks are followed on the prototype and on one sketch, at any time', async () => {
    const report = await record(
      sketchPage(build, {
        'p5.shared.js': `function gone() {}
          p5.prototype.registerMethod('init', function () {});
          p5.prototype.registerMethod('post', gone);
          // Early releases have no unregisterMethod.
          if (p5.prototype.unregisterMethod) p5.prototype.unregisterMethod('post', gone);
          else p5.prototype._registeredMethods.post.pop();
          p5.prototype.registerMethod('remove', function () {});`,
        'p5.local.js': `window.visit = (p) => {
            const hook = () => { if (p.frameCount === 6) setTimeout(() => { p.unregisterMethod?.('pre', hook); p.remove(); }); };
            p.registerMethod('pre', hook);
          };`,
        'sketch.js': `new p5((p) => { p.draw = () => { if (p.frameCount === 3) visit(p); }; });
          new p5((p) => { p.draw = () => {}; });`,
      }),
      ({ sketches }) => sketches[0]?.removed && sketches[0].frames >= 6 && sketches[1].frames > 0,
    );
    expect(userAddons(report).map(({ name, hooks }) => [name, hooks])).toEqual([
      ['p5.shared', ['init', 'post', 'remove']],
      ['p5.local', ['pre']],
    ]);
    expect(report.sketches.map(({ costs }) => costs.map(({ stage, addon }) => addon ?? stage))).toEqual([
      ['p5.local', 'draw'],
      ['draw'],
    ]);
    expect(outline(report, 'hook')).toEqual([
      'init > init [p5.shared]: fulfilled',
      'init > init [p5.shared]: fulfilled',
      'remove > remove [p5.shared]: fulfilled',
    ]);
  });
});

test.each(['1.11.13', '2.4.0'])(
  'on p5 %s a script that only assigns is an addon, even after the sketch has started',
  async (build) => {
    const report = await record(
      {
        ...sketchPage(build, {
          'p5.ruler.js':
            '// Measures.\np5.prototype.ruler = () => {};\np5.Vector.prototype.halve = () => {};\np5.prototype.point = () => {};',
          'settings.js': 'p5.disableFriendlyErrors = true; p5.someFlag = true;',
          'sketch.js': `function draw() {
          if (frameCount === 2) document.head.append(Object.assign(document.createElement('script'), { src: 'p5.tag.js', onload: () => import('./p5.module.js') }));
        }`,
        }),
        'p5.tag.js': 'p5.prototype.byTag = () => {};',
        'p5.module.js': 'p5.prototype.byImport = () => {};',
      },
      (report) => userAddons(report).length === 3,
    );
    expect(summary(report)).toEqual([
      { name: 'p5.ruler', hooks: [], adds: ['ruler', 'p5.Vector.prototype.halve'], overrides: ['point'] },
      { name: 'p5.tag', hooks: [], adds: ['byTag'], overrides: [] },
      { name: 'p5.module', hooks: [], adds: ['byImport'], overrides: [] },
    ]);
    expect(fileAndLine(userAddons(report)[0].source)).toBe('p5.ruler.js:2');
  },
);

test('a script that tried to extend p5 and threw is an addon, and one that just threw is not', async () => {
  const report = await record({
    'index.html': html(
      'p5.early.js',
      P5['2.4.0'],
      'p5.old.js',
      'p5.broken.js',
      'typo.js',
      'missing.js',
      'sketch.js',
    ),
    'p5.early.js': 'p5.prototype.early = () => {};',
    'p5.old.js': drawHookAddon('1.11.13'),
    'p5.broken.js': 'p5.registerAddon(() => { throw new RangeError("no room"); });',
    'typo.js': 'nonsense();',
    'sketch.js': EMPTY_SKETCH,
  });
  expect(userAddons(report).map(({ name, error }) => [name, error])).toEqual([
    ['p5.early', 'ReferenceError: p5 is not defined'],
    ['p5.old', 'TypeError: p5.prototype.registerMethod is not a function'],
    ['p5.broken', 'RangeError: no room'],
  ]);
  expect(outline(report, 'script').slice(-3)).toEqual([
    'typo.js: rejected',
    'missing.js: rejected',
    'sketch.js: fulfilled',
  ]);
});

describe('published addons', () => {
  const CAPTURE = '/npm/p5.capture/dist/p5.capture.umd.js';

  test('on 2.x', async () => {
    const report = await record({
      'index.html': html(
        P5['2.4.0'],
        '/npm/p5.sound/dist/p5.sound.min.js',
        CAPTURE,
        '/npm/p5.grain/p5.grain.js',
        'sketch.js',
      ),
      'sketch.js': `async function setup() { await loadSound('silence.wav'); }\nfunction draw() {}`,
    });
    expect(summary(report)).toMatchObject([
      { name: 'p5.sound', hooks: [], adds: expect.arrayContaining(['loadSound', 'p5.SoundFile']) },
      { name: 'p5.capture', hooks: ['postsetup', 'postdraw'] },
      { name: 'p5.grain', hooks: [], adds: expect.arrayContaining(['applyChromaticGrain']) },
    ]);
    expect(outline(report, 'load')).toEqual(['setup > loadSound silence.wav [p5.sound]: fulfilled']);
  });

  test('on 1.x', async () => {
    const report = await record(
      {
        'index.html': html(P5['1.11.13'], '/npm/p5-1.11/lib/addons/p5.sound.js', CAPTURE, 'sketch.js'),
        'sketch.js': `function preload() { loadSound('silence.wav'); }\nfunction setup() { loadSound('absent.wav'); }\nfunction draw() {}`,
      },
      (report) => drawn(report) && outline(report, 'load').at(-1).endsWith('rejected'),
    );
    expect(userAddons(report)).toMatchObject([
      { name: 'p5.sound', hooks: ['init', 'remove'], preloadMethods: ['loadSound', 'createConvolver'] },
      { name: 'p5.capture', hooks: expect.arrayContaining(['post']) },
    ]);
    expect(outline(report, 'load')).toEqual([
      'init > _incrementPreload [p5.sound]: fulfilled',
      'preload > loadSound silence.wav [p5.sound]: fulfilled',
      'setup > loadSound absent.wav [p5.sound]: rejected',
    ]);
  });
});
