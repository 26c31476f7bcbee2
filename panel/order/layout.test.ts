import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fold } from '../../trace/fold.ts';
import { declaring, logOf } from '../../trace/test-logs.ts';
import { scopeOf } from '../scope.ts';
import { graphShape, ordersInScope } from './graph-shape.ts';
import { layOut } from './layout.ts';

function layoutOf(events, aspect) {
  const model = fold([logOf(events)]);
  const scope = scopeOf(model, { filter: '', showCore: false });
  const orders = ordersInScope(model, scope).filter(({ stage }) => stage === 'presetup');
  return layOut(graphShape(scope.addons, model.edges, orders), aspect);
}

const touches = ({ x, y }, box) =>
  x >= box.x - 1 && x <= box.x + box.width + 1 && y >= box.y - 1 && y <= box.y + box.height + 1;

test('addons stand in the order in which they ran, even against a declared edge', () => {
  const { nodes } = layoutOf([declaring(2, 'a', { after: ['c'] }), declaring(3, 'b'), declaring(4, 'c')], 3);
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
      fc.constantFrom(0.5, 4),
      (declarations, aspect) => {
        const { nodes, edges } = layoutOf(
          declarations.map((options, index) => declaring(index + 2, names[index], options)),
          aspect,
        );
        const boxOf = (id) => nodes.find(({ node }) => node.id === id).box;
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
      },
    ),
    { seed: 1, numRuns: 300 },
  );
}, 60_000);
