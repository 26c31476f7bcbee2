import { expect, test } from 'vitest';
import { excerpt } from './source-excerpt.ts';

test('lines keep their numbers, with any line ending', () => {
  const lines = excerpt(Array.from({ length: 900 }, (_, index) => `line ${index + 1}`).join('\r\n'), 500);
  expect([lines[0], lines.at(-1)]).toEqual([
    { number: 300, text: 'line 300' },
    { number: 700, text: 'line 700' },
  ]);
});

test('a minified line is cut to the part around the column', () => {
  const [{ text }] = excerpt(`${'a'.repeat(5000)}HERE${'b'.repeat(5000)}`, 1, 5001);
  expect(text).toMatch(/^…a{40}HEREb{356}…$/);
});
