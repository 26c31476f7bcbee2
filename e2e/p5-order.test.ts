import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import ts from 'typescript';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { folderWith } from './support/command.ts';
import { addonFor, P5_ORDER, PAUSE, viteBundle } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { outline, userAddons } from './support/reports.ts';
import { RELEASES_1X, RELEASES_2X, html, P5, serveSite } from './support/site.ts';

const { start, browser } = useRecorder();
const SAY =
  '<script>window.said = []; window.say = (word) => void said.push(word); console.warn = say;</script>';
const SKETCH =
  "new p5((p) => { p.setup = () => say('setup'); p.draw = () => { p.noLoop(); setTimeout(() => (window.done = said), 50); }; });";

const orderedPage = (build, scripts) => ({
  'index.html': html(SAY, P5[build], P5_ORDER, ...Object.keys(scripts), 'sketch.js'),
  'sketch.js': SKETCH,
  ...scripts,
});
const declaring = (options, hooks) =>
  `p5.registerAddon((p5, fn, lifecycles) => { Object.assign(lifecycles, ${hooks}); }, ${JSON.stringify(options)});`;
const saying = (options, stage = 'presetup') =>
  declaring(options, `{ ${stage}() { say('${options.name}'); } }`);

/** What the page says, which has to be the same with and without the inspector. */
async function run(files) {
  const said = async (page) => (await page.waitForFunction('window.done')).jsonValue();
  const site = await serveSite(files);
  const plain = await browser().newPage();
  onTestFinished(async () => {
    await plain.close();
    site.close();
  });
  await plain.goto(site.url);
  const expected = await said(plain);
  const { page, reportWhen } = await start(files);
  expect(await said(page)).toEqual(expected);
  const report = await reportWhen(({ sketches }) => sketches[0]?.frames > 0);
  expect(report.notes).toEqual([]);
  return { said: expected, report };
}

describe.each(RELEASES_2X)('on p5 %s', (build) => {
  test('options override addonMeta key by key, and order holds through an addon with no hook there', async () => {
    const { said, report } = await run(
      orderedPage(build, {
        'c.js': `p5.registerAddon((p5, fn, lifecycles) => {
          p5.addonMeta({ name: 'wrong', after: ['b', 'nobody'] });
          lifecycles.presetup = () => say('c');
        }, { name: 'c', after: undefined });`,
        'free.js': saying({ name: 'free' }),
        'b.js': saying({ name: 'b' }, 'predraw'),
        'a.js': saying({ name: 'a', before: 'b' }),
      }),
    );
    expect(said).toEqual(['free', 'a', 'c', 'setup', 'b']);
    expect(userAddons(report).map(({ name }) => name)).toEqual(['c', 'free', 'b', 'a']);
    expect(report.edges.map(({ from, to, state }) => `${from} ${to} ${state}`)).toEqual([
      'b c held',
      'a b held',
    ]);
    expect(report.findings).toMatchObject([{ code: 'order-unknown-name', severity: 'info' }]);
  });

  test('a hook waits for the async hooks that it follows, and the rest behave as in stock p5', async () => {
    const { said, report } = await run(
      orderedPage(build, {
        'last.js': saying({ name: 'last', after: 'middle' }),
        'middle.js': saying({ name: 'middle', after: 'slow' }),
        'slow.js': declaring({ name: 'slow' }, `{ async presetup() { ${PAUSE} say('slow'); } }`),
        'free.js': saying({ name: 'free' }),
      }),
    );
    expect(said).toEqual(
      build === '2.0.5'
        ? ['slow', 'middle', 'last', 'free', 'setup']
        : ['free', 'slow', 'middle', 'last', 'setup'],
    );
    expect(outline(report, 'hook').sort()).toEqual(
      ['free', 'last', 'middle', 'slow'].map((name) => `presetup > presetup [${name}]: fulfilled`),
    );
    const span = (name) => report.spans.find(({ addon }) => addon === name);
    expect(span('middle').start).toBeGreaterThanOrEqual(span('slow').end);
    expect(report.findings).toEqual([]);
  });
});

test.each([...RELEASES_1X, ...RELEASES_2X])(
  'on p5 %s, orderAddons orders addons that declare nothing',
  async (build) => {
    const addon = (name) => addonFor(build, { predraw: `say('${name}');` });
    const { said, report } = await run(
      orderedPage(build, {
        'early.js': "p5.orderAddons('p5.c', 'absent', 'p5.b');",
        'p5.a.min.js': addon('a'),
        'p5.b.js': addon('b'),
        'p5.free.js': addon('free'),
        'p5.c.js': addon('c'),
        'late.js': "p5.orderAddons('p5.b', 'p5.a'); say(typeof p5.registerAddon);",
      }),
    );
    expect(said.slice(0, 6)).toEqual([
      build.startsWith('2') ? 'function' : 'undefined',
      'setup',
      'free',
      'c',
      'b',
      'a',
    ]);
    expect(userAddons(report).map(({ name }) => name)).toEqual(['p5.a', 'p5.b', 'p5.free', 'p5.c']);
    expect(report.edges.map(({ state }) => state)).toEqual(['held', 'held']);
  },
);

test('on 1.x it reaches a sketch that already exists, and unregistering still works', async () => {
  const { said } = await run({
    ...orderedPage('1.11.13', {
      'a.js': addonFor('1', { predraw: "say('a');" }),
      'b.js': `window.gone = () => say('gone'); p5.prototype.registerMethod('pre', gone);\n${addonFor('1', { predraw: "say('b');" })}`,
    }),
    'sketch.js': SKETCH.replace(
      "say('setup')",
      "{ p5.orderAddons('b', 'a'); p.unregisterMethod('pre', gone); }",
    ),
  });
  expect(said).toEqual(['b', 'a']);
});

test('a cycle is logged once, with its path, and the sketch goes on', async () => {
  const { said } = await run(
    orderedPage('2.4.0', {
      'a.js': saying({ name: 'a', after: 'b' }),
      'b.js': saying({ name: 'b', after: 'a' }),
      'c.js': saying({ name: 'c' }),
    }),
  );
  expect(said).toEqual([
    'p5.order: b → a → b is a cycle, so "a before b" is ignored.',
    'b',
    'a',
    'c',
    'setup',
  ]);
});

test('wrong options get clear errors, and p5 still skips a function that it has seen', async () => {
  const { said } = await run(
    orderedPage('2.4.0', {
      'tries.js': `const attempt = (work) => { try { work(); } catch (error) { say(error.name + ': ' + error.message); } };
        for (const options of [{ name: 7 }, { before: [1] }, { after: {} }, 'physics']) attempt(() => p5.registerAddon(() => say('ran'), options));
        attempt(() => p5.addonMeta({ name: 'a' }));
        attempt(() => p5.orderAddons(['a', 'b']));
        const once = () => say('once');
        [once, once].forEach(p5.registerAddon);`,
    }),
  );
  expect(said).toEqual([
    ...[
      '"name" must be a string.',
      '"before" must be a name or an array of names.',
      '"after" must be a name or an array of names.',
      'the options must be an object, such as { name, before, after }.',
      "call addonMeta inside an addon's function.",
      "orderAddons takes names, as in p5.orderAddons('first', 'second').",
    ].map((message) => `TypeError: p5.order: ${message}`),
    'once',
    'setup',
  ]);
});

test('as a module it orders addons by the names of their own files', async () => {
  const addon = (name) =>
    `export default (p5, fn, lifecycles) => { lifecycles.presetup = () => say('${name}'); };`;
  const { said, report } = await run({
    'index.html': html(SAY, '<script type="module" src="main.js"></script>'),
    'p5.a.js': addon('a'),
    'p5.b.js': addon('b'),
    'main.js': `import p5 from '/npm/p5/lib/p5.esm.min.js'; import installOrder from '/dist/addons/p5.order.mjs';
      import a from './p5.a.js'; import b from './p5.b.js';
      installOrder(p5).orderAddons('p5.b', 'p5.a'); p5.registerAddon(a); p5.registerAddon(b); ${SKETCH}`,
  });
  expect(said).toEqual(['b', 'a', 'setup']);
  expect(report.edges).toMatchObject([{ from: 'p5.b', to: 'p5.a', state: 'held' }]);
});

test('in a bundle the inspector shows the addons, and not the scheduler', async () => {
  const { said, report } = await run(
    await viteBundle({
      'main.js': `import p5 from 'p5'; import installOrder from '${fromRoot('dist/addons/p5.order.mjs')}';
        const said = []; const say = (word) => void said.push(word);
        installOrder(p5); ${saying({ name: 'a', after: 'b' })} ${saying({ name: 'b' })} ${SKETCH}`,
    }),
  );
  expect(said).toEqual(['b', 'a', 'setup']);
  expect(userAddons(report).map(({ name }) => name)).toEqual(['a', 'b']);
});

test.each(['p5.order.js', 'p5.order.mjs'])('%s is under 3 KB gzipped', (file) => {
  expect(gzipSync(readFileSync(fromRoot('dist/addons', file))).length).toBeLessThan(3000);
});

test('its types accept right use and refuse wrong use', () => {
  const file = path.join(folderWith({}), 'use.mts');
  writeFileSync(
    file,
    `import installOrder from ${JSON.stringify(fromRoot('dist/addons/p5.order.mjs'))};
    const p5 = installOrder(class { static VERSION = '2'; });
    p5.registerAddon(() => p5.addonMeta({ name: p5.VERSION }), { after: ['a'] });
    p5.orderAddons('a', 7);`,
  );
  const program = ts.createProgram([file], {
    strict: true,
    noEmit: true,
    skipDefaultLibCheck: true,
    types: [],
    module: ts.ModuleKind.NodeNext,
  });
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([
    expect.stringContaining("'number' is not assignable"),
  ]);
});
