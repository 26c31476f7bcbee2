import { describe, expect, test } from 'vitest';
import { measureAccuracy } from './accuracy/measure.ts';
import { edges, KINDS, pageOf, PAINT, ran } from './support/order-pages.ts';
import { addonFor, P5_ORDER, PAUSE, SKETCHES, viteBundle } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { withoutNotes } from './support/reports.ts';
import { html, P5 } from './support/site.ts';

const { start, record: recordAll, browser } = useRecorder();
const record = async (...page) => {
  const report = await recordAll(...page);
  return { ...report, findings: withoutNotes(report) };
};

test('on a few generated sets of addons, there is no false alarm and most conflicts are found', async () => {
  const { conflicts, falseAlarms } = await measureAccuracy(browser(), { sets: 5, seed: 3 });
  expect(falseAlarms).toEqual([]);
  expect(conflicts.filter(({ found }) => found).length / conflicts.length).toBeGreaterThan(0.8);
}, 180_000);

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
