import { expect, test } from 'vitest';
import { inBrowser } from './support/devtools.ts';
import { addonFor, EMPTY_SKETCH } from './support/pages.ts';
import { useRecorder } from './support/recording.ts';
import { drawn } from './support/reports.ts';
import { html, P5, sketchPage } from './support/site.ts';

const { start, record } = useRecorder();
const busy = (milliseconds) =>
  `for (const until = performance.now() + ${milliseconds}; performance.now() < until; );`;
const scriptOf = ({ spans }, file) => spans.findLast(({ kind, name }) => kind === 'script' && name === file);

test('a script has its size, and says when it came from the cache', async () => {
  const files = sketchPage('1.11.13 minified', { 'sketch.js': EMPTY_SKETCH });
  const { page, site, reportWhen } = await start(files, { cached: /p5\.min/ });
  const first = await reportWhen(drawn);
  expect(scriptOf(first, 'sketch.js')).toMatchObject({ size: EMPTY_SKETCH.length, cache: 'miss' });
  expect(scriptOf(first, 'p5.min.js').cache).toBe('miss');
  await page.goto(`${site.url}?again`);
  const second = await reportWhen((report) => drawn(report) && report.sketches.length === 2);
  expect(scriptOf(second, 'p5.min.js').cache).toBe('hit');
});

test("the inspector's share is left out of a script's run, and the script's own work is not", async () => {
  const addons = Array.from({ length: 20 }, (_, n) => addonFor('2', { load: `fn.helper${n} = () => {};` }));
  const report = await record(
    sketchPage('2.4.0 minified', { 'addons.js': addons.join('\n') + busy(200), 'sketch.js': EMPTY_SKETCH }),
  );
  const { start, end, phases, inspector } = scriptOf(report, 'addons.js');
  expect(inspector).toBeGreaterThan(0);
  expect(phases.run).toBeGreaterThan(195);
  expect(phases.download + phases.wait + phases.run + inspector).toBeCloseTo(end - start, 0);
  expect(report.sketches[0].startUp.shares.inspector).toBeGreaterThan(inspector);
});

test('a slow library is to be removed only if nothing uses it', async () => {
  const adviceFor = async (call) => {
    const { sketches } = await record({
      'index.html': html(P5['1.11.13 minified'], 'libraries/physics.js', 'sketch.js'),
      'libraries/physics.js': `${busy(700)}\nwindow.Physics = { step() {} };`,
      'sketch.js': `function setup() { ${call} }\nfunction draw() {}`,
    });
    return sketches[0].startUp.bestChange;
  };
  const unused = await adviceFor('');
  expect(unused.advice).toBe('Remove the tag for physics.js, which nothing uses.');
  expect(unused.saves).toBeGreaterThan(690);
  expect((await adviceFor('Physics.step();'))?.kind).not.toBe('unused-library');
});

inBrowser('Chromium', ({ inspect }) => {
  test('the waterfall says what a script waited for and what took longest, and opens a group', async () => {
    const { panel } = await inspect({
      'index.html': html('slow.js?delay=1500', 'sketch.js', P5['1.11.13 minified']),
      'slow.js': busy(200),
      'sketch.js': `function preload() { for (let n = 0; n < 9; n++) loadStrings('lines.txt?' + n); }\n${EMPTY_SKETCH}`,
    });
    await panel.view('Loading');
    await expect.poll(() => panel.text('.longest')).toContain('slow.js');
    const critical = await panel.texts('.row.script.critical .name');
    expect(critical).toContain('slow.js');
    expect(critical).not.toContain('sketch.js');
    expect(await panel.texts('.wait')).toContain('waits for slow.js');

    expect(await panel.texts('.row.load .name')).toEqual(['9 × loadStrings']);
    await panel.click('[role=row]', '9 × loadStrings');
    await expect.poll(() => panel.texts('.row.load .name')).toHaveLength(10);
  });
});
