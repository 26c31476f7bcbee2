import { expect, test } from 'vitest';
import { impliedEdges } from './implied-edges.ts';

const edges = (...specs) =>
  specs.map((id) => ({
    id,
    from: id[0],
    to: id[1],
    kind: 'observed',
    state: id.endsWith('!') ? 'violated' : 'held',
  }));

test.each([
  [['ab', 'bc', 'ac'], ['ac']],
  [['ad', 'ab', 'bc', 'cd'], ['ad']],
  [['ab', 'bc', 'ac!'], []],
  [['ab', 'bc!', 'ac'], []],
  [['ab', 'ba'], []],
])('of %j, the implied ones are %j', (all, implied) => {
  expect([...impliedEdges(edges(...all))]).toEqual(implied);
});
