import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fold } from '../../trace/fold.ts';
import { declaring, logOf } from '../../trace/log/test-logs.ts';
import { scopeOf } from '../state/scope.ts';
import { scaleIn } from './drawing.ts';
import { stageShape } from './graph-shape.ts';
import { layOut } from './layout.ts';
import { ordersInScope } from './stage-orders.ts';
import { READABLE_ZOOM } from './viewport.ts';

/** What a panel of 900×250 leaves for the graph. */
const DOCKED = { width: 888, height: 150 };
const UPRIGHT = { width: 400, height: 600 };

function layoutOf(events, room) {
  const model = fold([logOf(events)]);
  const scope = scopeOf(model, { filter: '', showCore: false });
  const orders = ordersInScope(model, scope).filter(({ stage }) => stage === 'presetup');
  return layOut(stageShape(scope.addons, model.edges, orders), room);
}

const touches = ({ x, y }, box) =>
  x >= box.x - 1 && x <= box.x + box.width + 1 && y >= box.y - 1 && y <= box.y + box.height + 1;

function expectTidy({ nodes, frames, edges }) {
  const boxOf = (id) =>
    (nodes.find(({ node }) => node.id === id) ?? frames.find((frame) => frame.id === id)).box;
  for (const { box: a } of nodes) {
    const overlapping = nodes.filter(
      ({ box: b }) =>
        a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height,
    );
    expect(overlapping).toHaveLength(1);
  }
  for (const { edge, points } of edges) {
    expect([touches(points[0], boxOf(edge.from)), touches(points.at(-1), boxOf(edge.to))]).toEqual([
      true,
      true,
    ]);
  }
}

test('addons stand in the order in which they ran, even against a declared edge', () => {
  const { nodes } = layoutOf(
    [declaring(2, 'a', { after: ['c'] }), declaring(3, 'b'), declaring(4, 'c')],
    DOCKED,
  );
  expect(nodes.toSorted((a, b) => a.box.x - b.box.x).map(({ node }) => node.name)).toEqual(['a', 'b', 'c']);
});

test('no two addons overlap, and every edge runs from its first addon to its second', () => {
  const names = [...'abcdefgh'];
  const declaration = fc.record({
    before: fc.subarray(names, { maxLength: 2 }),
    hooks: fc.subarray(['presetup', 'predraw']),
  });
  fc.assert(
    fc.property(
      fc.array(declaration, { minLength: 1, maxLength: names.length }),
      fc.constantFrom(DOCKED, UPRIGHT),
      (declarations, room) => {
        expectTidy(
          layoutOf(
            declarations.map((options, index) => declaring(index + 2, names[index], options)),
            room,
          ),
        );
      },
    ),
    { seed: 1, numRuns: 120 },
  );
}, 60_000);

/** The sketch uses every addon that no other does. `pairs` are indexes of a user and a provider. */
function usingShape(count, pairs) {
  const uses = (from, to) => ({
    id: `${from}>${to}`,
    from,
    to,
    kind: 'uses',
    state: 'held',
    label: 'uses thing +2',
    inCycle: false,
  });
  const addons = Array.from({ length: count }, (_, n) => ({
    id: `a${n}`,
    name: `p5.addon${n}`,
    kind: 'addon',
    turns: [],
    chips: n % 2 ? [{ stage: 'postdraw', letter: 'A', turns: [n] }] : [],
  }));
  return {
    nodes: [
      ...addons,
      { id: 's', name: 'sketch', kind: 'sketch', turns: [], chips: [{ stage: 'draw', turns: [] }] },
    ],
    edges: [
      ...addons.flatMap(({ id }, n) => (pairs.some(([, provider]) => provider === n) ? [] : uses('s', id))),
      ...pairs.map(([user, provider]) => uses(`a${user}`, `a${provider}`)),
    ],
    steps: [{ name: 'postdraw' }],
  };
}

test.each([
  [3, [], /card|line/],
  [3, [[0, 1]], /card|line/],
  [30, [], /line|tiny/],
  [
    30,
    [
      [0, 1],
      [2, 3],
      [3, 4],
      [5, 4],
    ],
    /tiny/,
  ],
  [30, Array.from({ length: 18 }, (_, n) => [n + 12, n >> 1]), /tiny/],
])('%i addons with the uses %j are whole and readable in a docked panel', (count, pairs, density) => {
  const layout = layOut(usingShape(count, pairs), DOCKED);
  expectTidy(layout);
  expect(layout.nodes).toHaveLength(count + 1);
  expect(layout.density).toMatch(density);
  expect(scaleIn(DOCKED, layout.bounds)).toBeGreaterThan(READABLE_ZOOM);
});

const arrowsOf = ({ edges }) => edges.map(({ edge }) => `${edge.from} ${edge.label}`).sort();

test("the sketch's many arrows become one, and what it does not use itself goes unmarked", () => {
  for (const room of [DOCKED, UPRIGHT]) {
    const layout = layOut(usingShape(15, [[0, 1]]), room);
    expectTidy(layout);
    expect(arrowsOf(layout)).toEqual(['a0 uses thing +2', 's uses each ●']);
    expect(layout.nodes.flatMap(({ node }) => (node.marked ? [] : node.id))).toEqual(['a1', 's']);
    expect(arrowsOf(layOut(usingShape(15, []), room))).toEqual(['s uses all 15']);
  }
});

test('where there is room, each keeps its own arrow', () => {
  expect(layOut(usingShape(7, []), { width: 1100, height: 600 }).edges).toHaveLength(7);
});

test('nothing overlaps in a frame, whoever uses whom', () => {
  const pairs = fc.uniqueArray(fc.tuple(fc.nat(19), fc.nat(19)), { maxLength: 12, selector: String });
  fc.assert(
    fc.property(pairs, fc.constantFrom(DOCKED, UPRIGHT), (uses, room) => {
      expectTidy(layOut(usingShape(20, uses), room));
    }),
    { seed: 1, numRuns: 20 },
  );
}, 60_000);
