import { expect, test } from 'vitest';
import { longestParts } from './longest.ts';
import { describeFile, describePhases, phasesOf, timeTaken, waitedFor } from './script-phases.ts';
import { image, images, ownWork, script, startUpOf, step, withSetup } from './test-start-ups.ts';

const LARGE = { size: 1_000_000 };
const criticalScripts = ({ model, path }) =>
  model.spans.filter(({ id, kind }) => kind === 'script' && path.spans.has(id)).map(({ name }) => name);
const longest = ({ model, path }) => longestParts(model, path).map(({ name, time }) => `${name} ${time}`);

test('a small script waits for a slow one above it, and only the slow one is critical', () => {
  const page = withSetup(
    [script('slow.js', [0, 900, 900, 1000]), script('sketch.js', [0, 10, 1000, 1001], { cache: 'hit' })],
    [1001, 1010],
  );
  const sketch = page.named('sketch.js');
  expect(describePhases(page.model, sketch)).toBe('download 10 ms, wait 990 ms for slow.js, run 1 ms');
  expect(describeFile(sketch)).toBe('1 KB, cached');
  expect(criticalScripts(page)).toEqual(['slow.js']);
  expect([...page.path.scriptTimes.values()]).toEqual([1000, 1]);
});

test('of a download that overlaps the script before it, only the rest holds start-up back', () => {
  const { path } = withSetup(
    [script('a.js', [0, 100, 100, 400]), script('b.js', [0, 500, 500, 600])],
    [600, 600],
  );
  expect(path.shares.scripts).toBe(600);
  expect(path.downloads).toBe(500);
});

test('an async script that ran while another was on its way is not critical', () => {
  const page = withSetup(
    [script('stats.js', [0, 50, 50, 300], { runs: 'async' }), script('slow.js', [0, 900, 900, 1000])],
    [1000, 1000],
  );
  expect(criticalScripts(page)).toEqual(['slow.js']);
});

test('a pause before a large script is its compiling, and one before a small script is not its cost', () => {
  const { path, named } = withSetup(
    [script('ml5.js', [0, 100, 300, 400], LARGE), script('sketch.js', [0, 10, 700, 701])],
    [701, 701],
  );
  expect(path.held.get(named('ml5.js').id)).toEqual({ start: 0, compiledFrom: 100, end: 400 });
  expect([...path.scriptTimes.values()]).toEqual([400, 1]);
  expect([path.downloads, path.compiling, path.shares.other]).toEqual([100, 200, 300]);
});

test('a style sheet that holds the scripts back is named, and the script is not blamed', () => {
  const styleSheet = { url: 'http://site/fonts.css', start: 0, end: 800 };
  const page = withSetup([script('p5.js', [0, 50, 800, 850], { styleSheet })], [850, 850]);
  expect(waitedFor(page.model, page.named('p5.js'))).toBe('fonts.css');
  expect(page.path.shares).toMatchObject({ scripts: 50, loads: 800 });
  expect(longest(page)).toEqual(['fonts.css 800']);
});

test("the inspector's work is taken off runs and hooks, but off no download or load", () => {
  const { path, named, model } = startUpOf(
    [
      script('addon.js', [0, 100, 100, 200]),
      step('stage', 'presetup', [200, 300], { inside: [step('hook', 'presetup', [200, 300])] }),
      step('stage', 'setup', [300, 500], { inside: [image('cat.png', [300, 500])] }),
      ownWork([10, 30, 20], [150, 190, 40], [210, 270, 30], [400, 450, 50]),
    ],
    500,
  );
  expect(phasesOf(named('addon.js'))).toEqual({ download: 100, wait: 0, run: 60 });
  expect(model.spans.slice(2).map((span) => timeTaken(span, 500))).toEqual([70, 200, 200]);
  expect(path.shares).toEqual({ scripts: 160, hooks: 70, loads: 200, setup: 0, other: 0, inspector: 70 });
});

test('the longest parts are named, with a run of loads as one, and small ones are not', () => {
  const scripts = [script('p5.js', [0, 200, 200, 300]), script('sketch.js', [0, 10, 300, 310])];
  const loads = images(20, (n) => [310 + 50 * n, 360 + 50 * n]);
  expect(longest(withSetup(scripts, [310, 1810], ...loads))).toEqual([
    '20 × loadImage 1000',
    'setup 500',
    'p5.js 300',
  ]);
  expect(longest(withSetup([script('p5.js', [0, 10, 10, 40])], [40, 45]))).toEqual([]);
});
