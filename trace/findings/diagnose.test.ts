import { expect, test } from 'vitest';
import { RULES } from './diagnose.ts';

test('every file that gives a finding is run as a rule, each with a rank of its own', () => {
  const sources = import.meta.glob(['./*.ts', '!./*.test.ts'], {
    query: '?raw',
    import: 'default',
    eager: true,
  });
  const giving = Object.values(sources).filter((source) => /\bcode: '/.test(source));
  expect(giving.filter((source) => !source.includes('export const rule:'))).toEqual([]);
  expect(new Set(RULES.map(({ rank }) => rank)).size).toBe(RULES.length);
  expect(RULES.length).toBeGreaterThanOrEqual(giving.length);
});
