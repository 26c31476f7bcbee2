import { describe, expect, test } from 'vitest';
import { measureAccuracy } from './accuracy/measure.ts';
import { addonFor, is2x, P5_ORDER, PAUSE, SKETCHES, viteBundle } from './support/pages.ts';
import { fileAndLine, useRecorder, withoutNotes } from './support/recording.ts';
import { html, P5, sketchPage } from './support/site.ts';

const { start, record: recordAll, browser } = useRecorder();
const record = async (...page) => {
  const report = await recordAll(...page);
  return { ...report, findings: withoutNotes(report) };
};
const ran = ({ sketches }) => sketches[0]?.frames > 5;
const edges = (report) => report.edges.map(({ from, to, kind, state }) => `${from} ${to} ${kind} ${state}`);
const pageOf = (build, mode, addons) =>
  sketchPage(build, {
    ...Object.fromEntries(
      Object.entries(addons).map(([name, hooks]) => [`${name}.js`, addonFor(build, hooks)]),
    ),
    'sketch.js': SKETCHES[mode],
  });

const PAINT = 'this.fill(255, 0, 0); this.rect(0, 0, 9, 9);';
/** Pairs of a provider and its reader. Each kind has its own name, so that they can all share one page. */
const KINDS = {
  property: [{ presetup: 'this.world = [];' }, { presetup: 'this.world?.push(1);' }],
  reserved: [
    { load: 'fn.lens = null;', presetup: 'this.lens = {};' },
    { presetup: 'if (this.lens) this.lens.zoom = 2;' },
  ],
  frame: [{ predraw: 'this.gust = this.frameCount;' }, { predraw: 'this.sway = this.gust ?? 0;' }],
  member: [{ load: 'fn.ruler = () => 1;' }, { load: 'if (fn.ruler) fn.grid = () => 2; else fn.noGrid = 1;' }],
  class: [{ load: 'p5.Body = class {};' }, { load: 'if (p5.Body) p5.Body.soft = true;', predraw: '' }],
  global: [
    { presetup: 'window.Atlas = {};' },
    { presetup: "if (typeof Atlas !== 'undefined') Atlas.used = true;" },
  ],
  canvas: [{ postdraw: PAINT }, { postdraw: 'this.drawingContext.canvas.toDataURL();' }],
};
const inOrder = (providerFirst) =>
  Object.fromEntries(
    Object.entries(KINDS).flatMap(([kind, [provider, reader]]) => {
      const pair = [
        [`${kind}-provider`, provider],
        [`${kind}-reader`, reader],
      ];
      return providerFirst ? pair : pair.reverse();
    }),
  );

describe.each([
  ['1.4.2', 'instance'],
  ['1.11.13', 'global'],
  ['1.11.13 minified', 'instance'],
  ['2.0.5', 'global'],
  ['2.4.0', 'instance'],
  ['2.4.0 minified', 'global'],
])('on p5 %s in %s mode', (build, mode) => {
  const everyKind = (state) =>
    Object.keys(KINDS)
      .map((kind) => `${kind}-provider ${kind}-reader observed ${state}`)
      .sort();

  test('every kind of dependency is a conflict in the wrong order, and its fix cures it', async () => {
    const page = pageOf(build, mode, inOrder(false));
    // In global mode p5 copies the reserved null to the window, where filling it in is no new global.
    const visible = (line) => !(line.includes('reserved') && mode === 'global' && !is2x(build));
    const report = await record(page, ran);
    expect(edges(report).sort()).toEqual(everyKind('violated').filter(visible));
    expect(report.findings.map(({ code, addons }) => `${addons[1]} ${addons[0]} ${code}`).sort()).toEqual(
      everyKind('')
        .map((line) => line.replace('observed ', 'order-conflict'))
        .filter(visible),
    );

    for (const { snippet } of report.findings) {
      const tags = snippet.split('\n');
      expect(page['index.html']).toContain(tags.toReversed().join('\n'));
      page['index.html'] = page['index.html'].replace(tags.toReversed().join('\n'), snippet);
    }
    const fixed = await record(page, ran);
    expect(fixed.findings).toEqual([]);
    expect(edges(fixed).sort()).toEqual(everyKind('held').filter(visible));
  });

  test('what works in any order raises no alarm', async () => {
    const report = await record(
      pageOf(build, mode, {
        lazy1: { load: 'fn.kit ??= {};', presetup: 'this.bus ??= []; window.shared = window.shared || {};' },
        lazy2: { load: 'fn.kit ??= {};', presetup: 'if (!this.bus) this.bus = []; window.shared ||= {};' },
        optional: { presetup: 'this.neverThere?.(); window.norThis?.();' },
        asks: { presetup: 'this.update?.(); this.keyPressed?.();' },
        defaults: { presetup: 'this.keyPressed ??= () => {};', postsetup: 'this.update ??= () => {};' },
        caller: { predraw: 'this.helper();' },
        helper: { load: 'fn.helper = () => {};' },
        yesterday: {
          predraw: 'this.trail = this.lastPicture; this.drawingContext.getImageData(0, 0, 1, 1);',
        },
        today: { predraw: 'this.background(9);', postdraw: 'this.lastPicture = 1;' },
        filter: { postdraw: 'this.loadPixels(); this.updatePixels();' },
        overlay: { postdraw: PAINT },
        patient: { presetup: `while (!this.glyphs) ${PAUSE}` },
        glyphs: {
          presetup: build === '2.0.5' ? '' : 'this.glyphs = 1;',
          load: build === '2.0.5' ? 'fn.glyphs = 1;' : '',
        },
        usesP5: {
          postsetup: 'this.describe?.("a"); this.randomSeed(1); this.noiseSeed(1); this.createVector(0, 0);',
        },
        usesP5Too: {
          postsetup: 'this.random(); this.noise(1); this.textSize(9); this.createGraphics(2, 2);',
        },
      }),
      ran,
    );
    // That release has no afterSetup.
    expect(report.findings.filter(({ code }) => build !== '1.4.2' || code !== 'unknown-hook')).toEqual([]);
    expect(edges(report).filter((edge) => edge.endsWith('violated'))).toEqual([]);
  });

  test('a reader that throws is blamed on the order, though the provider never gets to run', async () => {
    const report = await record(
      pageOf(build, mode, {
        gravity: { presetup: 'this.world.push(1);' },
        physics: { presetup: 'this.world = [];' },
      }),
      ({ edges }) => edges.length > 0,
    );
    expect(report.findings).toMatchObject([
      { code: 'order-conflict', severity: 'error', addons: ['gravity', 'physics'] },
    ]);
  });
});

test('on a few generated sets of addons, there is no false alarm and most conflicts are found', async () => {
  const { conflicts, falseAlarms } = await measureAccuracy(browser(), { sets: 5, seed: 3 });
  expect(falseAlarms).toEqual([]);
  expect(conflicts.filter(({ found }) => found).length / conflicts.length).toBeGreaterThan(0.8);
}, 180_000);

test('a hook that throws for want of a global is blamed on the order too', async () => {
  const report = await record(
    pageOf('2.4.0', 'instance', {
      labels: { presetup: 'Atlas.use();' },
      atlas: { presetup: 'window.Atlas = {};' },
    }),
    (found) => found.edges.length > 0,
  );
  expect(report.findings).toMatchObject([
    { code: 'order-conflict', severity: 'error', addons: ['labels', 'atlas'] },
  ]);
});

test('in 1.x global mode, where `this` is the window, other ways to look are seen and still find nothing', async () => {
  const { page, reportWhen } = await start(
    pageOf('1.11.13', 'global', {
      byIn: { presetup: "window.seen = ['first' in this];" },
      byPattern: { presetup: 'const { other, width } = this; seen.push(other);' },
      byHelper: {
        load: 'fn.useThird = function () { seen.push(window.third); };',
        presetup: 'this.useThird();',
      },
      later: { presetup: "addEventListener('click', () => 'fourth' in window);" },
      provider: { presetup: 'this.first = this.other = this.third = this.fourth = 1;' },
    }),
  );
  expect(edges(await reportWhen(ran)).filter((edge) => edge.endsWith('violated'))).toEqual(
    ['byIn', 'byPattern', 'byHelper'].map((name) => `provider ${name} observed violated`),
  );
  expect(await page.evaluate('seen')).toEqual([false, undefined, undefined]);
});

test('an edge carries its evidence', async () => {
  const [physics, gravity] = KINDS.property;
  const report = await record(pageOf('2.4.0', 'global', { gravity, physics }), ran);
  const [{ evidence, explanation }] = report.edges;
  expect(evidence).toMatchObject([
    {
      space: 'member',
      key: 'world',
      trouble: 'order',
      provided: { stage: 'presetup' },
      read: { stage: 'presetup' },
    },
  ]);
  expect([evidence[0].read.source, evidence[0].provided.source].map(fileAndLine)).toEqual([
    'gravity.js:3',
    'physics.js:3',
  ]);
  expect(explanation).toBe(
    'gravity reads "world" in presetup (gravity.js:3) before physics provides it in presetup (physics.js:3), and finds nothing.',
  );
});

describe('an async provider', () => {
  const atlas = { presetup: `${PAUSE} this.glyphs = 96;` };
  const labels = { presetup: 'window.seen = this.glyphs;' };

  test.each([
    ['hook-race', { atlas, labels }],
    ['order-conflict', { labels, atlas }],
  ])('gives a %s from 2.1, whose fix is p5.order and no tag', async (code, addons) => {
    const page = pageOf('2.4.0', 'global', addons);
    const { findings } = await record(page, ran);
    expect(findings).toMatchObject([{ code, addons: ['labels', 'atlas'] }]);
    expect(findings[0].fix).not.toMatch(/tag|move/i);

    const fixed = await start({
      ...page,
      'index.html': html(
        P5['2.4.0'],
        P5_ORDER,
        ...Object.keys(addons).map((name) => `${name}.js`),
        `<script>${findings[0].snippet}</script>`,
        'sketch.js',
      ),
    });
    expect((await fixed.reportWhen(ran)).findings).toEqual([]);
    expect(await fixed.page.evaluate('seen')).toBe(96);
  });

  test('is cured by moving a tag on 2.0, and by no order on 1.x', async () => {
    const on20 = await record(pageOf('2.0.5', 'global', { labels, atlas }), ran);
    expect(on20.findings).toMatchObject([
      { code: 'order-conflict', fix: 'Move the script tag of labels.js below that of atlas.js.' },
    ]);
    const on1x = await record(pageOf('1.11.13', 'global', { atlas, labels }), ran);
    expect(on1x.findings).toMatchObject([
      { code: 'hook-race', fix: expect.stringContaining('no order can cure this'), snippet: undefined },
    ]);
  });
});

test('a fix keeps the dependencies that hold, and says so when two addons need each other', async () => {
  const chained = await record(
    pageOf('2.4.0', 'global', {
      b: { presetup: 'this.fromB = [this.fromA];' },
      c: { presetup: 'this.fromB.push(1);' },
      a: { presetup: 'this.fromA = 1;' },
    }),
    ran,
  );
  expect(chained.findings[0].snippet.match(/\w\.js/g)).toEqual(['a.js', 'b.js', 'c.js']);
  const mutual = await record(
    pageOf('2.4.0', 'global', {
      a: { presetup: 'this.fromA = [this.fromB];' },
      b: { presetup: 'this.fromB = [this.fromA];' },
    }),
    ran,
  );
  expect(mutual.findings).toMatchObject([{ fix: expect.stringContaining('no order suits both') }]);
});

test('a read in an earlier stage than the provider gets a fix that is not about order', async () => {
  const report = await record(
    pageOf('2.4.0', 'global', { physics: { postsetup: 'this.world = [];' }, gravity: KINDS.property[1] }),
    ran,
  );
  expect(report.findings).toMatchObject([
    { code: 'order-conflict', fix: expect.stringContaining('presetup comes before postsetup in any order') },
  ]);
});

test("a script that throws for want of a later addon's global is a conflict", async () => {
  const report = await record(
    sketchPage('1.11.13', {
      'p5.rope.js': 'p5.prototype.rope = Verlet.rope;',
      'p5.verlet.js': 'var Verlet = {}; p5.prototype.verlet = Verlet;',
      'sketch.js': SKETCHES.global,
    }),
    ran,
  );
  expect(report.findings).toMatchObject([
    { code: 'order-conflict', severity: 'error', addons: ['p5.rope', 'p5.verlet'] },
  ]);
});

test('in a bundle, async hooks are told apart by their place in the file', async () => {
  const addon = (name, body) =>
    `p5.registerAddon((p5, fn, lifecycles) => { lifecycles.presetup = async function () { ${body} }; }, { name: '${name}' });`;
  const report = await record(
    await viteBundle({
      'main.js': `import p5 from 'p5';
        ${addon('atlas', `${PAUSE} ${PAUSE} this.glyphs = 1;`)} ${addon('labels', `${PAUSE} window.seen = this.glyphs;`)}
        ${addon('bystander', `${PAUSE} this.noise(1); this.random();`)} ${SKETCHES.instance}`,
    }),
    ran,
  );
  expect(report.findings).toMatchObject([{ code: 'hook-race', addons: ['labels', 'atlas'] }]);
});

describe('the canvas', () => {
  const UNWRAPPED =
    "Function.prototype.toString.call(CanvasRenderingContext2D.prototype.fill).includes('fill')";
  const AT_FULL_SPEED = `${UNWRAPPED} && Object.getPrototypeOf(p5.prototype) === Object.prototype`;

  test.each(['1.11.13', '2.4.0'])(
    'on p5 %s, p5.capture is caught though it starts long after start-up',
    async (build) => {
      const { page, reportWhen } = await start({
        'index.html': html(P5[build], '/npm/p5.capture/dist/p5.capture.umd.js', 'p5.sprites.js', 'sketch.js'),
        'p5.sprites.js': addonFor(build, { postdraw: PAINT }),
        'sketch.js': `P5Capture.setDefaultOptions({ disableUi: true });\n${SKETCHES.global}`,
      });
      expect((await reportWhen(({ sketches }) => sketches[0]?.frames > 30)).findings).toEqual([]);
      await expect.poll(() => page.evaluate(AT_FULL_SPEED)).toBe(true);

      await page.evaluate("P5Capture.getInstance().start({ format: 'png' })");
      const { findings } = await reportWhen((report) => report.findings.length > 0);
      expect(findings).toMatchObject([
        {
          code: 'order-conflict',
          addons: ['p5.capture', 'p5.sprites'],
          message: expect.stringContaining('the canvas'),
        },
      ]);
      await page.waitForFunction(AT_FULL_SPEED);
    },
  );

  test('a sketch that stops after one frame is not left wrapped', async () => {
    const [hud, recorder] = KINDS.canvas;
    const { page, reportWhen } = await start({
      ...pageOf('2.4.0', 'global', { recorder, hud }),
      'sketch.js': 'function draw() { noLoop(); }',
    });
    expect(edges(await reportWhen((report) => report.edges.length > 0))).toEqual([
      'hud recorder observed violated',
    ]);
    await expect.poll(() => page.evaluate(AT_FULL_SPEED)).toBe(true);
  });

  test('in WebGL, and through a copy', async () => {
    const report = await record(
      {
        ...pageOf('2.4.0', 'global', {
          pixels: {
            postdraw:
              'const gl = this.drawingContext; gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));',
          },
          mirror: {
            postdraw: "document.createElement('canvas').getContext('2d').drawImage(this.canvas, 0, 0);",
          },
          sprites: { postdraw: PAINT },
        }),
        'sketch.js': SKETCHES.global.replace('20, 20', '20, 20, WEBGL'),
      },
      ran,
    );
    expect(edges(report)).toEqual(['sprites pixels observed violated', 'sprites mirror observed violated']);
  });

  test('to paint after a reader is no fault where that order was asked for', async () => {
    const [hud, recorder] = KINDS.canvas;
    const page = pageOf('2.4.0', 'global', { hud, recorder });
    page['index.html'] = html(
      P5['2.4.0'],
      P5_ORDER,
      'hud.js',
      'recorder.js',
      "<script>p5.orderAddons('recorder', 'hud')</script>",
      'sketch.js',
    );
    expect((await record(page, ran)).findings).toEqual([]);
  });
});

test('the first frames are watched even after a long preload', async () => {
  const [gust, sway] = KINDS.frame;
  const page = pageOf('1.4.2', 'global', { sway, gust });
  page['sketch.js'] += "\nfunction preload() { loadJSON('data.json?gate=slow'); }";
  const { page: tab, site, reportWhen } = await start(page);
  await tab.waitForFunction(
    'window.p5?.instance && Object.getPrototypeOf(p5.prototype) === Object.prototype',
  );
  site.open('slow');
  expect(edges(await reportWhen(ran))).toEqual(['gust sway observed violated']);
});

test('an addon that arrives later is watched again', async () => {
  const page = pageOf('2.4.0', 'instance', { sway: KINDS.frame[1] });
  const { page: tab, reportWhen } = await start({ ...page, 'gust.js': addonFor('2', KINDS.frame[0]) });
  await reportWhen(({ sketches }) => sketches[0]?.frames > 20);
  await tab.addScriptTag({ url: 'gust.js' });
  expect(edges(await reportWhen((report) => report.edges.length > 0))).toEqual([
    'gust sway observed violated',
  ]);
});

test('addons that wrap one member are joined by an override edge', async () => {
  const wraps = {
    load: 'const inner = fn.rect; fn.rect = function (...args) { return inner.apply(this, args); };',
  };
  const report = await record(pageOf('2.4.0', 'global', { frame: wraps, shadow: wraps }), ran);
  expect([edges(report), report.findings]).toEqual([['frame shadow override held'], []]);
});
