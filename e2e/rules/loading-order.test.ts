// Addons and copies of p5 that arrive too early, too late or twice.
import { describe, expect, test } from 'vitest';
import { useRecordings } from '../replay/use-recordings.ts';
import { addonFor, is2x, SKETCHES } from '../support/pages.ts';
import { html, P5, sketchPage } from '../support/site.ts';

const { record } = useRecordings(import.meta.url);
const ran = ({ sketches }) => sketches.at(-1)?.frames > 20;
const summary = ({ findings }) =>
  findings.map(({ severity, code, addons }) => `${severity} ${code} ${addons}`.trim());
const loadLater = (file) =>
  `setTimeout(() => document.head.append(Object.assign(document.createElement('script'), { src: '${file}' })));`;

describe.each(['1.11.13', '2.4.0'])('on p5 %s', (build) => {
  const hooked = addonFor(build, { load: 'fn.sparkle = () => {};', presetup: '' });

  test('an addon above p5 is found, whether it throws or skips itself, and the fix cures both', async () => {
    const scripts = {
      'loud.js': hooked.replace('sparkle', 'loud'),
      'quiet.js': `if (typeof p5 !== 'undefined') { ${hooked.replace('sparkle', 'quiet')} }`,
      'patient.js': `addEventListener('DOMContentLoaded', () => { ${hooked} });`,
      'p5.helpers.js': 'window.helpers = {};',
      'sketch.js': `${SKETCHES.global}\nfunction unused() { p5.prototype.mine = 1; }`,
    };
    const report = await record({ ...scripts, 'index.html': html(...Object.keys(scripts), P5[build]) }, ran);
    expect(summary(report)).toEqual(['error loaded-before-p5 loud', 'warning loaded-before-p5 quiet']);
    const fixed = await record({ ...scripts, 'index.html': html(report.findings[0].snippet) }, ran);
    expect(summary(fixed)).toEqual([]);
  });

  test('an addon that comes after the sketch has started says what was missed', async () => {
    const report = await record(
      {
        ...sketchPage(build, {
          'sketch.js': SKETCHES.global.replace(
            'createCanvas(20, 20);',
            `requestAnimationFrame(() => { ${loadLater('p5.late.js')} });`,
          ),
        }),
        'p5.late.js': hooked,
      },
      (report) => ran(report) && report.addons.some(({ name }) => name === 'p5.late'),
    );
    expect(summary(report)).toEqual(['warning registered-late p5.late']);
    expect(report.findings[0].message).toContain(
      `its ${is2x(build) ? 'presetup' : 'init'} hook does not run, and sparkle is not global`,
    );
  });

  test('a late addon is no fault if nothing is missed, or if it is for a later sketch', async () => {
    const report = await record(
      {
        ...sketchPage(build, {
          'sketch.js': `${SKETCHES.instance}\nonload = () => { ${loadLater('p5.second.js')} };`,
        }),
        'p5.second.js': `${hooked}\n${SKETCHES.instance}\n${loadLater('p5.tools.js')}`,
        'p5.tools.js': 'p5.prototype.tool = () => {};',
      },
      (report) => ran(report) && report.addons.some(({ name }) => name === 'p5.tools'),
    );
    expect(summary(report)).toEqual([]);
  });

  test('an addon that is loaded twice is one finding, and namesakes are none', async () => {
    const report = await record(
      {
        'index.html': html(
          P5[build],
          'p5.clock.js',
          'lib/p5.clock.min.js',
          'one/index.js',
          'two/index.js',
          'p5.guarded.js',
          'p5.guarded.js',
          'sketch.js',
        ),
        'p5.clock.js': hooked,
        'lib/p5.clock.min.js': hooked,
        'one/index.js': addonFor(build, { load: 'fn.one = 1;', predraw: '' }),
        'two/index.js': addonFor(build, { load: 'fn.two = 2;', predraw: '' }),
        'p5.guarded.js': 'p5.prototype.guarded ??= () => {};',
        'sketch.js': SKETCHES.global,
      },
      ran,
    );
    expect(summary(report)).toEqual(['warning duplicate-addon p5.clock,p5.clock']);
  });
});

test('on 2.0 a function that is registered twice runs twice', async () => {
  const report = await record(
    sketchPage('2.0.5', {
      'sketch.js': `function clock(p5, fn, lifecycles) { lifecycles.predraw = () => {}; }\np5.registerAddon(clock); p5.registerAddon(clock);\n${SKETCHES.global}`,
    }),
    ran,
  );
  expect(report.findings).toMatchObject([
    { code: 'duplicate-addon', fix: 'Call registerAddon for clock only once.' },
  ]);
});

test.each([
  ['1.11.13', '1.11.13 minified', 'warning duplicate-p5 p5.ruler'],
  ['2.4.0', '1.11.13', 'warning duplicate-p5 p5.ruler'],
  ['1.11.13', '2.4.0', 'error duplicate-p5 p5'],
  ['2.4.0', '2.4.0', 'error duplicate-p5 p5'],
])('p5 %s and then %s gives one finding', async (first, second, finding) => {
  const report = await record(
    {
      'index.html': html(P5[first], 'p5.ruler.js', P5[second], 'sketch.js'),
      'p5.ruler.js': 'p5.prototype.ruler = () => {};',
      'sketch.js': SKETCHES.instance,
    },
    ({ sketches, spans }) => sketches.length > 0 && spans.every(({ state }) => state !== 'pending'),
  );
  expect(summary(report)).toEqual([finding]);
});

test('stock p5 ignores declared order, and the fix depends on whether the first addon is async', async () => {
  const addon = (options, hook = '() => {}') =>
    `p5.registerAddon((p5, fn, lifecycles) => { lifecycles.presetup = ${hook}; }, ${JSON.stringify(options)});`;
  const report = await record(
    sketchPage('2.4.0', {
      'gravity.js': addon({ name: 'gravity', after: 'physics' }, 'function () { this.world?.push(1); }'),
      'physics.js': addon({ name: 'physics' }, 'function () { this.world = []; }'),
      'labels.js': addon({ name: 'labels', after: 'atlas' }),
      'atlas.js': addon({ name: 'atlas' }, 'async () => {}'),
      'sketch.js': SKETCHES.global,
    }),
    ran,
  );
  expect(report.findings).toMatchObject([
    {
      code: 'order-violated',
      message: expect.stringContaining('"world"'),
      fix: 'Move the script tag of gravity.js below that of physics.js.',
    },
    { code: 'order-violated', fix: expect.stringContaining("p5.orderAddons('atlas', 'labels')") },
  ]);
});
