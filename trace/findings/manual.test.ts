import { expect, test } from 'vitest';
import { MANUAL } from './manual.ts';

const sources = Object.values(
  import.meta.glob(['./*.ts', '!./*.test.ts'], { query: '?raw', import: 'default', eager: true }),
);
const codes = new Set(
  sources.flatMap((source) =>
    [...source.matchAll(/\bcode:[^,]*/g)].flatMap(([text]) =>
      [...text.matchAll(/(?<!== )'([\w-]+)'/g)].map(([, code]) => code),
    ),
  ),
);

test('the manual has an entry for each code that a rule gives, and no other', () => {
  expect([...MANUAL.keys()].sort()).toEqual([...codes].sort());
});

test.each([...MANUAL])('the entry for %s has an example and its fix', (_, entry) => {
  expect(entry).toMatch(/```(js|html)\n[^`]+```/);
  expect(entry).toContain('**Fix.**');
});
