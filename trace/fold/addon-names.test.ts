import { expect, test } from 'vitest';
import { libraryName } from '../files/file-names.ts';
import { fold } from '../fold.ts';
import { addon, logOf } from '../log/test-logs.ts';

const namesIn = (...events) => fold([logOf(events)]).addons.map(({ name }) => name);

test.each([
  ['https://cdn/npm/p5.capture@1.6.0/dist/p5.capture.umd.min.js?v=2#x', 'p5.capture'],
  ['https://cdn/npm/p5.capture@1.6.0', 'p5.capture'],
  ['/libs/p5.minimap.js', 'p5.minimap'],
  ['/caf%C3%A9.mjs', 'café'],
  ['/100%.js', '100%'],
])('%s is called %s', (url, name) => {
  expect(libraryName(url)).toBe(name);
});

test('a declared name outranks the file, which outranks the function', () => {
  expect(
    namesIn(
      addon(2, { file: 'a.js', functionName: 'x', declared: { name: 'declared', before: [], after: [] } }),
      addon(3, { file: 'p5.file.js', functionName: 'y' }),
      addon(4, { functionName: 'onlyFunction' }),
      addon(5),
    ),
  ).toEqual(['declared', 'p5.file', 'onlyFunction', 'unidentified addon']);
});

test('a file that also holds p5, a sketch or another addon is not one library', () => {
  expect(
    namesIn(
      addon(2, { file: 'p5.js', functionName: 'bundled' }),
      { type: 'sketch', id: 9, runtime: 1, source: { url: 'http://site/main.js' } },
      addon(3, { file: 'main.js', functionName: 'besideSketch' }),
      addon(4, { file: 'together.js', functionName: 'left' }),
      addon(5, { file: 'together.js' }),
    ),
  ).toEqual(['bundled', 'besideSketch', 'left', 'together:5']);
});

test("a library's loose code joins its one addon", () => {
  const { addons } = fold([
    logOf([
      addon(2, { file: 'p5.lib.js', via: 'script' }),
      { type: 'members', addon: 2, adds: [{ path: 'loose' }], overrides: [] },
      addon(3, { file: 'p5.lib.js' }),
      { type: 'members', addon: 3, adds: [], overrides: [{ path: 'loose' }, { path: 'rect' }] },
    ]),
  ]);
  expect(addons).toMatchObject([
    { name: 'p5.lib', adds: [{ path: 'loose' }], overrides: [{ path: 'rect' }] },
  ]);
});
