import { expect, test } from 'vitest';
import { diagnose } from '../findings/diagnose.ts';
import { fold } from '../fold.ts';
import { declaring, logOf } from '../log/test-logs.ts';

function edgesOf(...events) {
  const { addons, edges } = fold([logOf(events)]);
  const name = (id) => addons.find((addon) => addon.id === id).name;
  return edges.map(({ from, to, state }) => `${name(from)} ${name(to)} ${state}`);
}

test('an edge that both ends declare is one edge, and an unknown name is none', () => {
  expect(
    edgesOf(declaring(2, 'a', { before: ['b', 'nobody'] }), declaring(3, 'b', { after: ['a'] })),
  ).toEqual(['a b held']);
});

test('an edge is violated only in a stage that both addons have', () => {
  expect(
    edgesOf(
      declaring(2, 'a', { after: ['b', 'c'] }),
      declaring(3, 'b'),
      declaring(4, 'c', { hooks: ['predraw'] }),
    ),
  ).toEqual(['b a violated', 'c a held']);
});

test('the order in which hooks ran outranks the order in which they registered', () => {
  const ran = (id, addon) => ({ type: 'span', id, kind: 'hook', name: 'presetup', sketch: 9, addon });
  expect(
    edgesOf(
      declaring(2, 'a', { after: ['b'] }),
      declaring(3, 'b'),
      { type: 'sketch', id: 9, runtime: 1 },
      ran(10, 3),
      ran(11, 2),
    ),
  ).toEqual(['b a held']);
});

test.each([
  { type: 'scheduler', runtime: 1 },
  { type: 'order-request', runtime: 1, names: ['b', 'a'], trial: true },
])('with a $type, a stage that has not run violates nothing', (event) => {
  expect(edgesOf(event, declaring(2, 'a', { after: ['b'] }), declaring(3, 'b'))).toEqual(['b a held']);
});

test('names do not reach across copies of p5', () => {
  expect(
    fold([logOf([declaring(2, 'a', { before: ['b'] })]), logOf([declaring(2, 'b')], { id: 'e' })]).edges,
  ).toEqual([]);
});

test('each cycle is one finding, which walks it and names the request that closes it', () => {
  const model = fold([
    logOf([
      declaring(2, 'ink', { after: ['paper'] }),
      declaring(3, 'paper', { after: ['ink'] }),
      declaring(4, 'vain', { before: ['vain'] }),
    ]),
  ]);
  expect(diagnose(model)).toMatchObject([
    {
      code: 'order-cycle',
      addons: ['d:3', 'd:2'],
      message: expect.stringContaining('paper → ink → paper'),
      fix: expect.stringContaining("after: 'ink' in paper"),
    },
    { addons: ['d:4'], message: expect.stringContaining('vain → vain') },
  ]);
});

test('with many edges violated, each is a finding and the first twenty have their change worked out', () => {
  const addons = Array.from({ length: 60 }, (_, n) =>
    declaring(n + 2, `a${n}`, { after: n % 2 ? [] : [`a${n + 1}`] }),
  );
  const findings = diagnose(fold([logOf(addons)]));
  expect([findings.length, findings.filter(({ snippet }) => snippet).length]).toEqual([30, 20]);
  expect(findings.at(-1).fix).toContain('Have a59 come before a58.');
});
