import { expect, test } from 'vitest';
import { bestChange, describeSaving } from './best-change.ts';
import { image, images, ownWork, script, step, withSetup } from './test-start-ups.ts';

function adviceFor({ model, startUp }) {
  const change = bestChange(model, startUp);
  return change && `${change.kind}, ${describeSaving(change)}: ${change.advice}`;
}
const QUICK = [script('sketch.js', [0, 10, 10, 20])];
const UNMINIFIED = { size: 5_000_000 };

test('the unminified p5 saves most of its transfer and some of its run', () => {
  const page = withSetup([script('p5.js', [0, 801, 801, 1201], UNMINIFIED)], [1201, 1210]);
  expect(adviceFor(page)).toMatch(/^unminified-p5, about 700 ms: .*p5\.min\.js in place of p5\.js \(5.*MB\)/);
});

test('it saves nothing while the page waits for another script anyway', () => {
  const slow = script('slow.js', [0, 2000, 2000, 2010], { firstByte: 1990 });
  const page = withSetup([script('p5.js', [0, 801, 801, 1201], UNMINIFIED), slow], [2010, 2010]);
  expect(adviceFor(page)).toBe(
    'slow-file, up to 800 ms: slow.js (1 KB) took 2.00 s to arrive. Serve it from somewhere quicker.',
  );
});

test("a download that only the inspector's work has hidden counts in full", () => {
  const scripts = [
    script('addon.js', [0, 10, 10, 910]),
    script('slow.js', [0, 1010, 1010, 1020], { firstByte: 1000 }),
    ownWork([10, 910, 900]),
  ];
  expect(adviceFor(withSetup(scripts, [1020, 1020]))).toMatch(/^slow-file, up to 1 s: slow.js/);
});

test('a minified p5 under the name p5.js is left alone', () => {
  const page = withSetup([script('p5.js', [0, 801, 801, 1201], { size: 1_000_000 })], [1201, 1210]);
  expect(adviceFor(page)).toBeUndefined();
});

test('loads that went one by one save all but the longest', () => {
  const page = withSetup(QUICK, [20, 920], ...images(3, (n) => [20 + 300 * n, 320 + 300 * n]));
  expect(adviceFor(page)).toMatch(/^serial-loads, about 600 ms: Start the 3 loads together/);
});

test('a long run of them gets the same advice, and not the vaguer one', () => {
  const page = withSetup(QUICK, [20, 1220], ...images(12, (n) => [20 + 100 * n, 120 + 100 * n]));
  expect(adviceFor(page)).toMatch(/^serial-loads, about 1 s/);
});

test('one slow file saves only the time by which it outlasts the others', () => {
  const page = withSetup(QUICK, [20, 2020], image('sky.png', [20, 2020]), image('cat.png', [20, 520]));
  expect(adviceFor(page)).toBe(
    'slow-file, up to 1.5 s: sky.png took 2.00 s to load. Load it after the first frame.',
  );
});

test("many files are blamed for their number, without the inspector's time", () => {
  const loads = [step('load', '_incrementPreload', [20, 2000]), ...images(300, (n) => [20, 30 + 10 * n])];
  expect(adviceFor(withSetup([...QUICK, ownWork([20, 520, 500])], [20, 3020], ...loads))).toMatch(
    /^many-files, up to 2.5 s: Of the 300 files, load only/,
  );
});

test('among many quick files, the slow one is blamed', () => {
  const page = withSetup(QUICK, [20, 2020], ...images(50, () => [20, 120]), image('sky.png', [20, 2020]));
  expect(adviceFor(page)).toMatch(/^slow-file, up to 1.9 s: sky.png/);
});

test.each([
  ['under 100 ms', withSetup(QUICK, [20, 110], image('cat.png', [20, 110]))],
  ['under a tenth of start-up', withSetup(QUICK, [20, 5000], image('cat.png', [20, 420]))],
])('nothing is said of a saving %s', (_, page) => {
  expect(adviceFor(page)).toBeUndefined();
});
