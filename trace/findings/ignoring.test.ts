import { expect, test } from 'vitest';
import { covers } from './ignoring.ts';

test('a rule with a message covers that finding as its times change, and no other', () => {
  const about = (file, time) => ({
    code: 'stalled',
    addons: [],
    message: `setup has waited ${time} for ${file}.`,
  });
  const rule = { code: 'stalled', message: about('1.png', '900 ms').message };
  expect(
    [about('1.png', '4.5 s'), about('2.png', '900 ms')].map((finding) => covers(rule, finding, String)),
  ).toEqual([true, false]);
});
