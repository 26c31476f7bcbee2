import { expect, test } from 'vitest';
import { MessageLimit } from './message-limit.ts';

test('a flood is cut off until the next second', () => {
  const limit = new MessageLimit();
  const allowed = Array.from({ length: 900 }, (_, index) => limit.allows(5000 + index));
  expect([allowed.indexOf(false), allowed.lastIndexOf(true), limit.allows(6000)]).toEqual([500, 499, true]);
});
