import { expect, test } from 'vitest';
import { Pictures } from './pictures.ts';

test.each([
  ['data:image/png;base64,AAAA', true],
  ['http://127.0.0.1/seen.png', false],
  ['data:image/svg+xml,<svg/>', false],
  [{ length: 1 }, false],
])('the picture %s is shown: %s', async (answer, isShown) => {
  const pictures = new Pictures((document) => pictures.receive(document, answer));
  expect(await pictures.take('a')).toBe(isShown ? answer : undefined);
});
