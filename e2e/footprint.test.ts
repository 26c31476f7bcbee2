import { describe, expect, test } from 'vitest';
import { addonFor, EMPTY_SKETCH, is2x, SKETCHES, viteBundle } from './support/pages.ts';
import { publishedScript } from './support/published.ts';
import { useRecorder } from './support/recording.ts';
import { drawnFor, fileAndLine, found, userAddons, verdicts } from './support/reports.ts';
import { html, sketchPage } from './support/site.ts';

const { record, expectHealthy } = useRecorder();
const footprintOf = async (files) => userAddons(await record(files, drawnFor(300)))[0].footprint;
const members = ({ members }) =>
  members
    .map(
      ({ path, overrides, on = 'p5', callsThrough }) =>
        `${path} on ${on}: ${overrides ? callsThrough : 'new'}`,
    )
    .sort();

describe.each(['1.4.2', '1.11.13', '2.0.5', '2.4.0'])('on p5 %s', (build) => {
  test('what a hook puts on the sketch or the window is listed, and nothing that p5 does for it', async () => {
    const presetup = `${is2x(build) ? 'this.createCanvas(9, 9);' : ''}
      const { background } = this;
      this.background = function (...args) { return background.apply(this, args); };
      this.circle = function () { return 1; };
      this.world = []; this.spawn = () => {}; window.Sprite = class {};`;
    const footprint = await footprintOf(
      sketchPage(build, { 'p5.game.js': addonFor(build, { presetup }), 'sketch.js': SKETCHES.instance }),
    );
    expect(members(footprint)).toEqual([
      'Sprite on window: new',
      'background on sketch: true',
      'circle on sketch: false',
      'spawn on sketch: new',
      'world on sketch: new',
    ]);
  });

  test('a hook that changes nothing has no members in global mode', async () => {
    const addon = addonFor(build, {
      presetup: 'this.millis?.();',
      postsetup: 'this.resizeCanvas(30, 30); this.fill(0);',
    });
    expect(
      members(await footprintOf(sketchPage(build, { 'p5.idle.js': addon, 'sketch.js': EMPTY_SKETCH }))),
    ).toEqual([]);
  });

  test('each way to call through is told from a replacement', async () => {
    const report = await expectHealthy(
      sketchPage(build, {
        'p5.one.js': 'for (const name of "abcd") p5.prototype[name + name] = function () { return name; };',
        'p5.two.js': `const fn = p5.prototype, { aa, bb } = fn;
          fn.aa = function (...args) { return aa(...args); };
          fn.bb = new Proxy(bb, {});
          fn._cc = fn.cc; fn.cc = function () { return this._cc(); };
          p5.Vector.prototype.mag = function () { return 7; };
          p5.Graphics = class extends p5.Graphics {};`,
        'sketch.js': EMPTY_SKETCH,
      }),
    );
    expect(members(userAddons(report)[1].footprint)).toEqual([
      '_cc on p5: new',
      'aa on p5: undefined',
      'bb on p5: true',
      'cc on p5: true',
      'p5.Graphics on p5: true',
      'p5.Vector.prototype.mag on p5: false',
    ]);
  });

  test("the sketch's renderer is known", async () => {
    const code =
      "new p5((p) => { p.setup = () => { p.createCanvas(9, 9, 'webgl'); }; p.draw = () => {}; }); new p5((p) => { p.draw = () => {}; });";
    const { sketches } = await record(
      sketchPage(build, { 'sketch.js': code }),
      (report) => report.sketches.length > 1 && drawnFor(0)(report),
    );
    expect(sketches.map(({ renderer }) => renderer)).toEqual(
      is2x(build) ? ['p5.renderers.webgl', 'p5.renderers.p2d'] : ['p5.RendererGL', 'p5.Renderer2D'],
    );
  });
});

test('what an async hook adds after it has waited is its own', async () => {
  const build = '2.4.0';
  const report = await record(
    sketchPage(build, {
      'p5.late.js': addonFor(build, {
        presetup: 'await new Promise((done) => setTimeout(done, 50)); this.atlas = () => {};',
      }),
      'p5.soon.js': addonFor(build, { presetup: 'await null; this.glyphs = () => {};' }),
      'sketch.js': SKETCHES.instance,
    }),
  );
  expect(userAddons(report).map(({ adds }) => adds)).toEqual([['atlas'], ['glyphs']]);
});

test.each([
  [
    '2.1.2',
    "p5.decorateHelper(/^(circle|square)$/, wrap); p5.decorateHelper('cirlce', wrap);",
    ['circle', 'square'],
    { since: '2.1', until: '2.2.3' },
  ],
  ...['2.2.3', '2.4.0'].map((version) => [
    version,
    "p5.registerDecorator(({ path }) => /\\.prototype\\.halve$|^[^.]+\\.prototype\\.circle$/.test(path), wrap); p5.registerDecorator('p5.prototype.cirlce', wrap);",
    ['circle', 'p5.Vector.prototype.halve'],
    { since: '2.2.3' },
  ]),
])(
  "on p5 %s a decorator has its matches, and p5's own are no one's",
  async (version, calls, matched, releases) => {
    const report = await expectHealthy({
      'index.html': html('p5.js', 'p5.half.js', 'p5.trace.js', 'sketch.js'),
      ...(await publishedScript(`p5@${version}/lib/p5.js`)),
      'p5.half.js': 'p5.Vector.prototype.halve = function () {};',
      'p5.trace.js': `const wrap = (target) => function (...args) { return target.apply(this, args); };\n${calls}`,
      'sketch.js': EMPTY_SKETCH,
    });
    const [half, { overrides, footprint }] = userAddons(report);
    expect([half.overrides, overrides.sort()]).toEqual([[], matched]);
    expect(
      footprint.decorators.map((decorator) => [decorator.matched.sort(), fileAndLine(decorator.source)]),
    ).toEqual([
      [matched, 'p5.trace.js:2'],
      [[], 'p5.trace.js:2'],
    ]);
    expect(footprint.needs).toMatchObject(releases);
  },
);

test("listeners and custom actions are listed, and neither p5's nor the sketch's", async () => {
  const build = '2.4.0';
  const { listeners, actions, needs } = await footprintOf(
    sketchPage(build, {
      'p5.pad.js': addonFor(build, {
        load: "addEventListener('online', () => {}); fn.watchPads = function () { document.addEventListener('pad', () => {}, { once: true }); };",
        presetup: `addEventListener('shake', () => this._customActions.shaken?.(), { signal: this._removeSignal });
          this._customActions['til' + 'ted']?.(); this.createButton('x').mousePressed(() => {});`,
      }),
      'sketch.js':
        "function tilted() {}\nfunction setup() { addEventListener('mine', () => {}); watchPads(); }\nfunction draw() {}",
    }),
  );
  expect(
    listeners.map(({ event, target, stage, until, source }) => [
      event,
      target,
      stage,
      until,
      fileAndLine(source),
    ]),
  ).toEqual([
    ['online', 'window', undefined, undefined, 'p5.pad.js:2'],
    ['shake', 'window', 'presetup', 'remove', 'p5.pad.js:3'],
    ['pad', 'document', 'setup', 'once', 'p5.pad.js:2'],
  ]);
  expect(actions.map(({ name, defined }) => [name, defined])).toEqual([
    ['tilted', true],
    ['shaken', false],
  ]);
  expect(needs).toEqual({
    apis: ['registerAddon', '_removeSignal', '_customActions'],
    optional: [],
    since: '2.1',
    until: undefined,
  });
});

test('in a minified bundle a collision and a leak are still found', async () => {
  const files = await viteBundle({
    'main.js': `import p5 from 'p5';
      p5.registerAddon((p5, fn) => { fn.grid = () => 'hex'; }, { name: 'hex' });
      p5.registerAddon((p5, fn, lifecycles) => {
        fn.grid = () => 'tiles';
        lifecycles.presetup = function () { window.addEventListener('knock', () => this.grid()); };
      }, { name: 'tiles' });
      new p5((p) => { p.draw = () => { if (p.frameCount === 8) p.remove(); }; });`,
  });
  const report = await record(files, found('listener-leak'));
  expect(verdicts(report)).toEqual(['warning member-collision', 'warning listener-leak']);
  expect(report.findings[1].message).toMatch(/tiles still listens for knock on window \(/);
});
