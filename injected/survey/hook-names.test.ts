import { expect, test } from 'vitest';
import { ownerInName } from './hook-names.ts';

test.each([
  ['gameInit', 'game'],
  ['gameAfterSetup', 'game'],
  ['gamePreDraw', 'game'],
  ['game_post', 'game'],
  ['fadeTrail', 'fadeTrail'],
  ['bound postDraw', undefined],
  ['afterSetup', undefined],
  ['disposeSound', undefined],
  ['t', undefined],
])('the owner in %s', (name, owner) => expect(ownerInName(name)).toBe(owner));
