import { expect, test, vi } from 'vitest';

vi.stubGlobal('window', globalThis);
const { loopOver } = await import('./loop-over.ts');

const LOOPS = {
  forEach: (list, visit) => list.forEach(visit),
  map: (list, visit) => list.map(visit),
  'for-of': (list, visit) => [
    ...(function* () {
      for (const item of list) yield visit(item);
    })(),
  ],
};
const CHANGES = {
  nothing: () => {},
  'an item taken out': (list) => list.splice(0, 1),
  'an item added': (list) => list.push('d'),
};

test.each(Object.keys(LOOPS).flatMap((loop) => Object.keys(CHANGES).map((change) => [loop, change])))(
  '%s with %s on the way visits what it would have',
  (loop, change) => {
    const visits = (viewOf) => {
      const [list, seen] = [['a', 'b', 'c'], []];
      const result = LOOPS[loop](
        viewOf(list),
        (item) => (seen.push(item) === 1 && CHANGES[change](list), item),
      );
      return JSON.stringify([seen, result]);
    };
    const loud = (list) =>
      new Proxy(list, { get: (_, key) => loopOver(list, key, (item) => item.toUpperCase()) });
    expect(visits(loud)).toBe(visits((list) => list).replace(/"\w"/g, (item) => item.toUpperCase()));
  },
);
