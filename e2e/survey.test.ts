import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { appendBatch, emptyLog } from '../trace/log/document-log.ts';
import { diagnose } from '../trace/findings/diagnose.ts';
import { fold } from '../trace/fold.ts';
import { addonFor, SKETCHES } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { P5, serveSite, sketchPage } from './support/site.ts';

const { browser } = useRecorder();

async function surveyOf(files) {
  const site = await serveSite(files);
  const page = await browser().newPage();
  onTestFinished(async () => {
    await page.close();
    site.close();
  });
  await page.goto(site.url);
  await page.waitForFunction('window.drew');
  const batch = await page.evaluate(readFileSync(fromRoot('dist/chromium/survey.js'), 'utf8'));
  return fold([appendBatch(emptyLog('d'), batch).log]);
}

test.each(Object.keys(P5))(
  "on a running p5 %s it finds an addon's parts, and none of p5's own",
  async (build) => {
    const addon = addonFor(build, {
      load: 'fn.ruler = function () { return this.width; };',
      postdraw: 'this.ruler();',
    });
    const model = await surveyOf(sketchPage(build, { 'p5.ruler.js': addon, 'sketch.js': SKETCHES.global }));
    const addons = model.addons.filter(({ core }) => !core);
    expect(addons).toMatchObject([
      { adds: [{ path: 'ruler' }], hooks: [{ stage: expect.stringMatching(/^post/) }] },
    ]);
    expect(model).toMatchObject({
      runtimes: [{ version: build.split(' ')[0] }],
      sketches: [{ mode: 'global' }],
      faults: [],
    });
    expect(diagnose(model)).toEqual([]);
  },
);

test('on a running 1.x page, hooks that share a name are one addon, and the rest is not guessed', async () => {
  const addons = `p5.prototype.registerMethod('pre', () => {});
    for (const [stage, hook] of Object.entries({ init: function gameInit() {}, pre: function gamePreDraw() {}, post: function postDraw() {}.bind({}) }))
      p5.prototype.registerMethod(stage, hook);
    p5.prototype.ruler = () => {};`;
  const model = await surveyOf(
    sketchPage('1.11.13 minified', { 'addons.js': addons, 'sketch.js': SKETCHES.global }),
  );
  expect(model.addons.filter(({ core }) => !core)).toMatchObject([
    { name: 'game', hooks: [{ stage: 'init' }, { stage: 'pre' }] },
    {
      name: 'addons that cannot be told apart',
      hooks: [{ stage: 'pre' }, { stage: 'post' }],
      adds: [{ path: 'ruler' }],
    },
  ]);
  const inTurn = model.orders.find(({ stage }) => stage === 'pre').addons;
  expect(inTurn.map((id) => model.addons.find((addon) => addon.id === id).name)).toEqual([
    'addons that cannot be told apart',
    'game',
  ]);
});
