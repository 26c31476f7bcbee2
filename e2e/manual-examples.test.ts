// The code in the manual that needs a bundler or our own addons. rules/ has the rest.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRoot } from '../scripts/paths.mjs';
import { MANUAL } from '../trace/findings/manual.ts';
import { viteBuild } from './bundles/project.ts';
import { edited, orderedByName, windAndPhysics } from './bundles/projects.ts';
import { blocksIn, FILES, tags } from './support/manual.ts';
import { addonFor } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { found } from './support/reports.ts';
import { P5 } from './support/site.ts';

const { start, expectHealthy } = useRecorder();
const [V1, V2] = ['1.11.13 minified', '2.4.0 minified'];
const blocksOf = (page) => blocksIn(readFileSync(fromRoot('docs', page), 'utf8'));

test('the example of order-name-lost gives that finding', async () => {
  const [code] = blocksIn(MANUAL.get('order-name-lost'));
  const files = edited(
    orderedByName(windAndPhysics('registerAddon', [])),
    'src/main.js',
    /p5\.orderAddons.*/,
    code,
  );
  const { reportWhen } = await start(await viteBuild(2, files, true));
  const { findings } = await reportWhen(found('order-name-lost'));
  expect(findings.map((finding) => finding.code)).toContain('order-name-lost');
});

test("p5.order.js's tags put the capture after the game", async () => {
  const { model } = await expectHealthy({
    ...FILES,
    ...tags(blocksOf('p5-order.md')[0]),
    'p5.order.js': readFileSync(fromRoot('dist/addons/p5.order.js')),
    'p5.capture.umd.js': { copyOf: '/npm/p5.capture/dist/p5.capture.umd.js' },
    'p5play.js': addonFor(V1, { postdraw: '' }),
  });
  const { addons: order } = model.orders.find(({ stage }) => stage === 'post');
  expect(order.map((id) => model.addons.find((addon) => addon.id === id).name)).toEqual([
    'p5play',
    'p5.capture',
  ]);
});

test.each([
  [
    V2,
    2,
    'window.got = [cat.width, dog.width, scores.best, poem[0], map[0], top[0]]; }',
    [16, 16, 7, 'moon', 1, 2],
  ],
  [
    V1,
    3,
    "}\nconst findACat = async () => 'cat';\nfunction setup() { window.got = [scores.best, cat]; }",
    [7, 'cat'],
  ],
])("on p5 %s, p5.load.js's sketch gets its files", async (build, block, ending, expected) => {
  const blocks = blocksOf('p5-load.md');
  const { page } = await start({
    ...FILES,
    ...tags(blocks[0].replace('"p5.js"', `"${P5[build]}"`)),
    'p5.load.js': readFileSync(fromRoot('dist/addons/p5.load.js')),
    'sketch.js': blocks[block].replace(/}$/, ending),
  });
  await expect.poll(() => page.evaluate('window.got')).toEqual(expected);
});
