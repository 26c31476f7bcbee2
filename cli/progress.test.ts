import { expect, test, vi } from 'vitest';
import { Progress } from './progress.ts';

function written(isTTY) {
  vi.stubEnv('TERM', 'xterm');
  const chunks = [];
  const progress = new Progress({ isTTY, columns: 12, write: (chunk) => chunks.push(chunk) });
  for (const text of ['a\nb', 'a\nb', 'longer than the terminal']) progress.show(text);
  progress.clear();
  return chunks;
}

test('a terminal gets one line that fits and is wiped, and a pipe gets nothing', () => {
  expect(written(true)).toEqual(['\r\x1b[Ka\\u000ab', '\r\x1b[Klonger than', '\r\x1b[K']);
  expect(written(false)).toEqual([]);
});
