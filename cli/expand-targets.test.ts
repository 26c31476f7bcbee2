import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../e2e/support/command.ts';
import { expandTargets } from './expand-targets.ts';
import { resolveTarget } from './target.ts';

const NAMES = [
  ...['week 10/index.html', 'week 2/index.html', 'week 2 (copy) [a]/Sketch.HTML', 'libraries/p5.js'],
  ...['README.md', 'run.json', '.old/index.html', 'node_modules/a/index.html', 'two/a.html', 'two/b.html'],
];
const course = () =>
  path.join(folderWith(Object.fromEntries(NAMES.map((name) => [`art (1)/${name}`, '']))), 'art (1)');

test.each([
  ['*', ['week 2', 'week 2 (copy) [a]', 'week 10'], ['libraries', 'two']],
  ['*/', ['week 2', 'week 2 (copy) [a]', 'week 10'], ['libraries', 'two']],
  ['*/index.html', ['week 2/index.html', 'week 10/index.html'], []],
  ['* (copy) [a]', ['week 2 (copy) [a]'], []],
  ['**', ['two/a.html', 'two/b.html', 'week 2', 'week 2 (copy) [a]', 'week 10'], []],
  ['*.json', ['run.json'], []],
])('%s is expanded', (pattern, targets, passedOver) => {
  const folder = course();
  const whole = (names) => names.map((name) => path.join(folder, name));
  expect(expandTargets([path.join(folder, pattern)])).toEqual({
    targets: whole(targets),
    passedOver: whole(passedOver),
  });
});

test('an address keeps its star, and a pattern that matches nothing is an error', () => {
  expect(expandTargets(['http://a.test/?q=*']).targets).toEqual(['http://a.test/?q=*']);
  expect(() => expandTargets([path.join(course(), 'absent/*')])).toThrow(
    'No page or folder with a page matches',
  );
});

test('a folder without an index gives its only page, or says what there is to choose from', () => {
  const folder = course();
  expect(resolveTarget(path.join(folder, 'week 2 (copy) [a]')).page).toBe('Sketch.HTML');
  expect(() => resolveTarget(path.join(folder, 'two'))).toThrow('Give one of its pages: a.html, b.html.');
  expect(() => resolveTarget(folder)).toThrow(/Give a folder in it that has a page: week 10/);
});
