import { expect } from 'vitest';
import { CAUSE_PAGES } from './pages.ts';

/** Wrong for these pages, whatever their cause. */
const NEVER = /Correct that line|still reading/;

export function expectItsCause(name, findings) {
  const { is, says = [] } = CAUSE_PAGES[name];
  const serious = findings.filter(({ severity }) => severity !== 'info');
  const words = serious.map(({ message, fix, snippet = '' }) => `${message} ${fix}\n${snippet}`).join('\n');
  expect(
    serious.map(({ severity, code }) => `${severity} ${code}`),
    words,
  ).toEqual(is ? [is] : []);
  for (const part of says) expect(words).toContain(part);
  expect(words).not.toMatch(NEVER);
}
