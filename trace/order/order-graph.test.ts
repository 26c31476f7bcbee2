import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edgesOf, OrderGraph } from './order-graph.ts';

const NODES = [0, 1, 2, 3, 4, 5];
const node = fc.constantFrom(...NODES);
const anyEdges = fc.array(fc.tuple(node, node), { maxLength: 12 });
const anyItems = fc.shuffledSubarray(NODES);
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 20261220, numRuns: 500 });

function build(edges) {
  const graph = new OrderGraph();
  const cycles = edges.map(([from, to]) => graph.add(from, to));
  return {
    graph,
    cycles,
    kept: edges.filter((_, index) => !cycles[index]),
    sort: (items) => graph.sort(items, (item) => item),
  };
}

// The oracle knows nothing of graphs: it tries every order.
const permutations = (items) =>
  items.length
    ? items.flatMap((item) =>
        permutations(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
      )
    : [[]];
const EVERY_ORDER = permutations(NODES);
const satisfies = (order, edges) => edges.every(([from, to]) => order.indexOf(from) < order.indexOf(to));

describe('the sort', () => {
  test('keeps every item, and every kept edge holds, even through nodes that have no item', () => {
    check(anyEdges, anyItems, (edges, items) => {
      const { kept, sort } = build(edges);
      const sorted = sort(items);
      expect(sorted.toSorted()).toEqual(items.toSorted());
      const restricted = (order) => order.filter((item) => items.includes(item)).join();
      expect(EVERY_ORDER.some((order) => satisfies(order, kept) && restricted(order) === sorted.join())).toBe(
        true,
      );
    });
  });

  test('is stable: of all the orders that satisfy the edges, it gives the one that keeps early items earliest', () => {
    check(anyEdges, (edges) => {
      const { kept, sort } = build(edges);
      expect(sort(NODES)).toEqual(EVERY_ORDER.find((order) => satisfies(order, kept)));
    });
  });

  test('leaves a sorted list alone, and unconstrained items in their order', () => {
    check(anyEdges, anyItems, (edges, items) => {
      const { kept, sort } = build(edges);
      const free = (order) => order.filter((item) => !kept.flat().includes(item));
      expect(sort(sort(items))).toEqual(sort(items));
      expect(free(sort(items))).toEqual(free(items));
    });
  });

  test('drops an edge only if no order could keep it with those before it, and gives a real cycle', () => {
    check(anyEdges, (edges) => {
      const { cycles } = build(edges);
      edges.forEach(([from, to], index) => {
        const earlier = build(edges.slice(0, index)).kept;
        const cycle = cycles[index];
        expect(cycle === undefined).toBe(
          EVERY_ORDER.some((order) => satisfies(order, [...earlier, [from, to]])),
        );
        if (!cycle) return;
        expect([cycle[0], cycle.at(-1)]).toEqual([to, from]);
        cycle.slice(1).forEach((next, step) => expect(earlier).toContainEqual([cycle[step], next]));
      });
    });
  });
});

test('a chain joins across a name that matches nothing', () => {
  const addons = { a: { name: 'a' }, c: { name: 'c' } };
  expect(edgesOf(['a', 'b', 'c'], (name) => (addons[name] ? [addons[name]] : []))).toEqual([
    [addons.a, addons.c],
  ]);
});
