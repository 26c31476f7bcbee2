import { describe, expect, test } from 'vitest';
import { useRecordings } from '../replay/use-recordings.ts';
import { edges, KINDS, pageOf, PAINT, ran } from '../support/order-pages.ts';
import { is2x, P5_ORDER, PAUSE, SKETCHES } from '../support/pages.ts';
import { fileAndLine, withoutNotes } from '../support/reports.ts';
import { html, P5, sketchPage } from '../support/site.ts';

const { record: recordAll } = useRecordings(import.meta.url);
const record = async (...page) => {
  const report = await recordAll(...page);
  return { ...report, findings: withoutNotes(report) };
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

describe('the canvas', () => {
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

test('addons that wrap one member are joined by an override edge', async () => {
  const wraps = {
    load: 'const inner = fn.rect; fn.rect = function (...args) { return inner.apply(this, args); };',
  };
  const report = await record(pageOf('2.4.0', 'global', { frame: wraps, shadow: wraps }), ran);
  expect([edges(report), report.findings]).toEqual([['frame shadow override held'], []]);
});
