import { expect, test } from 'vitest';
import { drawHookAddon, EMPTY_SKETCH, is2x } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { drawn, outline } from './support/reports.ts';
import { P5, sketchPage } from './support/site.ts';

const { start, record } = useRecorder();
const busyFor = (milliseconds) =>
  `for (const end = performance.now() + ${milliseconds}; performance.now() < end; );`;

test.each(Object.keys(P5))(
  'on p5 %s every frame is counted, and only the first is sent as spans',
  async (build) => {
    const report = await record(
      sketchPage(build, {
        'p5.slow.js': drawHookAddon(build, busyFor(4)),
        'p5.quick.js': drawHookAddon(build),
        'sketch.js': `function draw() { ${busyFor(2)} if (frameCount === 20) noLoop(); }`,
      }),
      ({ sketches }) => sketches[0]?.frames === 20,
    );
    const stage = is2x(build) ? 'predraw' : 'pre';
    const costs = report.sketches[0].costs.filter(({ addon }) => !addon || /^p5\./.test(addon));
    expect(costs).toMatchObject([
      { stage, addon: 'p5.slow', calls: 20 },
      { stage, addon: 'p5.quick', calls: 20 },
      { stage: 'draw', calls: 20 },
    ]);
    // Lower bounds only: the page itself waits that long, however busy the machine is.
    expect(costs[0].mean).toBeGreaterThan(3.8);
    expect(costs[2].mean).toBeGreaterThan(1.8);
    expect(outline(report, 'hook')).toEqual([
      `${stage} > ${stage} [p5.slow]: fulfilled`,
      `${stage} > ${stage} [p5.quick]: fulfilled`,
    ]);
  },
);

test("an async draw hook's wait is part of its cost", async () => {
  const report = await record(
    sketchPage('2.4.0', {
      'p5.waits.js': drawHookAddon('2.4.0', 'return new Promise((done) => setTimeout(done, 30));'),
      'sketch.js': EMPTY_SKETCH,
    }),
    ({ sketches }) => sketches[0]?.frames > 2,
  );
  expect(report.sketches[0].costs.find(({ addon }) => addon === 'p5.waits').mean).toBeGreaterThan(25);
});

test.each(['1.4.2', '1.11.13', '2.4.0'])(
  'on p5 %s a hook that throws in a later frame becomes a failed span',
  async (build) => {
    const report = await record(
      sketchPage(build, {
        'p5.orbit.js': drawHookAddon(build, "if (this.frameCount === 5) throw new Error('no target');"),
        'sketch.js': EMPTY_SKETCH,
      }),
      ({ spans }) => spans.some(({ reason }) => reason),
    );
    expect(report.spans.filter(({ state }) => state === 'rejected')).toMatchObject([
      { kind: 'hook', addon: 'p5.orbit', reason: 'Error: no target' },
    ]);
  },
);

test.each(['1.11.13 minified', '2.4.0 minified'])(
  'on p5 %s a draw that throws in a later frame becomes a failed stage',
  async (build) => {
    const report = await record(
      sketchPage(build, {
        'sketch.js': "function draw() { if (frameCount === 8) throw new Error('lost'); }",
      }),
      ({ spans }) => spans.some(({ reason }) => reason),
    );
    expect(report.spans.filter(({ state }) => state === 'rejected')).toMatchObject([
      { kind: 'stage', name: 'draw', reason: 'Error: lost' },
    ]);
  },
);

test('the log does not grow as frames go by', async () => {
  const { listener, reportWhen } = await start(
    sketchPage('2.4.0 minified', { 'p5.a.js': drawHookAddon('2'), 'sketch.js': EMPTY_SKETCH }),
  );
  const { frames } = (await reportWhen(({ sketches }) => sketches[0]?.frames > 5)).sketches[0];
  const early = listener.logs[0].events.length;
  await reportWhen(({ sketches }) => sketches[0].frames > frames + 60);
  expect(listener.logs[0].events).toHaveLength(early);
});

test('a fault in the recorder is reported, and the sketch draws all the same', async () => {
  const { page, reportWhen } = await start(
    sketchPage('2.4.0', {
      // The recorder lists this object's keys, and p5 never does.
      'p5.odd.js': `const value = new Proxy(function () {}, { ownKeys() { throw new Error('no keys'); } });
        Object.defineProperty(p5, 'Odd', { value });`,
      'sketch.js': EMPTY_SKETCH,
    }),
  );
  const { notes } = await reportWhen((report) => report.notes.length > 0 && drawn(report));
  expect(notes).toEqual([expect.stringContaining('Error: no keys')]);
  await page.waitForFunction('frameCount > 3');
});

test('a page that replaces browser functions and freezes a hook list is still recorded', async () => {
  const report = await record(
    sketchPage('2.4.0 minified', {
      'p5.a.js': drawHookAddon('2'),
      'sketch.js': `JSON.stringify = () => { throw new Error('gone'); };
        Array.prototype.toJSON = () => 'spoilt';
        performance.now = () => 0;
        Object.freeze(p5.lifecycleHooks.predraw);
        ${EMPTY_SKETCH}`,
    }),
    ({ sketches }) => sketches[0]?.frames > 1,
  );
  expect(outline(report, 'hook')).toEqual(['predraw > predraw [p5.a]: fulfilled']);
  expect(report.sketches[0].firstFrame).toBeGreaterThan(0);
});
