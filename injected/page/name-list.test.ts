import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NameList } from './name-list.ts';

test('gives exactly the names that were not there at the last look', () => {
  const names = fc.shuffledSubarray([...'abcdef']);
  fc.assert(
    fc.property(names, names, (before, now) => {
      expect(new NameList(before).update(now)).toEqual(now.filter((name) => !before.includes(name)));
    }),
  );
});
