import { expect, test } from 'vitest';
import { pageOf } from '../../trace/uses/test-pages.ts';
import { scopeOf } from '../state/scope.ts';
import { toMermaid, toSvg } from './export-graph.ts';
import { lifeCycleShape } from './graph-shape.ts';
import { describeChip } from './graph-words.ts';
import { layOut } from './layout.ts';
import { ordersInScope } from './stage-orders.ts';

const SCRIPTS = {
  'p5.a.js': { text: '', adds: ['glow'], hooks: ['presetup', 'postdraw'] },
  'p5.b.js': { text: 'Engine.go();', hooks: ['presetup'] },
  'engine.min.js': { text: '', globals: ['Engine'] },
  'spare.min.js': { text: '', globals: ['Spare'] },
  'sketch.js': 'glow();',
};

/** The presetup hook of p5.a returns a promise at 100, which settles at `end`. That of p5.b runs at 101. */
function shapeOf(end) {
  const run = (id, addon, t, until) => [
    { type: 'span', id, kind: 'hook', name: 'presetup', sketch: 2, addon, hook: addon * 100, t },
    { type: 'span-end', span: id, state: 'fulfilled', t: until },
  ];
  const events = [
    ...['preload', 'setup', 'draw'].map((name) => ({ type: 'sketch-function', sketch: 2, name })),
    { type: 'hook-waits', hook: 1100 },
    run(50, 11, 100, end),
    run(51, 13, 101, 110),
  ];
  const model = pageOf(SCRIPTS, { events });
  const scope = scopeOf(model, { filter: '', showCore: false });
  return lifeCycleShape(model, scope, model.edges, ordersInScope(model, scope));
}

const chipsOf = ({ nodes }) =>
  Object.fromEntries(nodes.map(({ name, chips }) => [name, chips.map(describeChip)]));

test("each hook has its turn, and the sketch's functions that p5 calls stand among the stages", () => {
  const shape = shapeOf(150);
  expect(shape.steps.map(({ name }) => name)).toEqual(['presetup', 'setup', 'draw', 'postdraw']);
  expect(chipsOf(shape)).toEqual({
    'p5.a': ['presetup: turn 1, overlaps p5.b', 'postdraw: turn 1'],
    'p5.b': ['presetup: turn 2, overlaps p5.a'],
    engine: [],
    spare: [],
    sketch: ['setup', 'draw'],
  });
});

test('an async hook that waits for nothing overlaps nothing', () => {
  expect(chipsOf(shapeOf(110.1))['p5.b']).toEqual(['presetup: turn 2']);
});

test('the exports show the same', () => {
  const shape = shapeOf(150);
  for (const text of [toMermaid(shape), toSvg(layOut(shape, { width: 1200, height: 600 }), shape)]) {
    for (const words of ['uses glow', 'uses Engine', 'unused library', 'presetup 2∥', 's setup']) {
      expect(text).toContain(words);
    }
  }
});
