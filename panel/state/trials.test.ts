import { expect, test } from 'vitest';
import { combineTrials } from './trials.ts';

test('a second fix is tried on top of the first, and a rearrangement replaces what it covers', () => {
  const first = { hooks: [['a', 'b']], scripts: ['x.js', 'y.js'] };
  const both = combineTrials(first, { hooks: [['c', 'd']], scripts: [] });
  expect(both).toEqual({
    hooks: [
      ['c', 'd'],
      ['a', 'b'],
    ],
    scripts: ['x.js', 'y.js'],
  });
  expect(combineTrials(both, { hooks: [['b', 'c', 'a']], scripts: [] }).hooks).toEqual([
    ['b', 'c', 'a'],
    ['c', 'd'],
  ]);
});
