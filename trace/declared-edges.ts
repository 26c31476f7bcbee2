// Turns `before` and `after` into edges, and judges each against the order in which hooks ran.
import { groupBy } from './collections.ts';
import type { Addon, Edge } from './model.ts';
import { OrderGraph } from './order-graph.ts';
import type { StageOrder } from './run-order.ts';

const edgeId = (from: string, to: string): string => `${from}>${to}`;

export function declaredEdges(addons: Addon[], orders: StageOrder[]): Edge[] {
  const edges = new Map<string, Edge>();
  const graph = new OrderGraph<string>();

  const declare = (from: string, to: string, declaredBy: string): void => {
    const id = edgeId(from, to);
    if (edges.has(id)) return;
    const way = graph.add(from, to);
    const brokenIn = way
      ? []
      : orders.filter((order) => isReversed(order, from, to)).map(({ stage }) => stage);
    edges.set(id, {
      id,
      from,
      to,
      kind: 'declared',
      state: way ? 'dropped' : brokenIn.length ? 'violated' : 'held',
      declaredBy,
      brokenIn,
      cycle: way?.map((node, index) => edgeId(node, way[index + 1] ?? to)),
    });
  };

  for (const sameRuntime of groupBy(addons, ({ runtime }) => runtime).values()) {
    const byName = groupBy(
      sameRuntime.filter(({ core }) => !core),
      ({ name }) => name,
    );
    const named = (names: string[] = []): Addon[] => names.flatMap((name) => byName.get(name) ?? []);
    for (const { id, declared } of sameRuntime) {
      for (const later of named(declared?.before)) declare(id, later.id, id);
      for (const earlier of named(declared?.after)) declare(earlier.id, id, id);
    }
  }
  return [...edges.values()];
}

function isReversed({ addons }: StageOrder, from: string, to: string): boolean {
  return addons.includes(to) && addons.indexOf(to) < addons.lastIndexOf(from);
}
