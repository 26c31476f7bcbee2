import type { Edge } from '../../trace/model.ts';
import { OrderGraph } from '../../trace/order/order-graph.ts';

/** The ids of edges that held and that a longer way of held edges already implies. */
export function impliedEdges(edges: Edge[]): Set<string> {
  const graph = new OrderGraph<string>();
  // An edge that closes a cycle among these stays out of the graph, and so stays visible.
  const held = edges.filter(({ state, from, to }) => state === 'held' && !graph.add(from, to));
  const onCycles = new Set(edges.flatMap((edge) => (edge.kind === 'declared' && edge.cycle) || []));
  const reachedInTwo = new Map<string, Set<string>>();
  for (const { from, to } of held) {
    reachedInTwo.set(from, new Set([...(reachedInTwo.get(from) ?? []), ...graph.later(to)]));
  }
  return new Set(
    held
      .filter(({ id, from, to }) => !onCycles.has(id) && reachedInTwo.get(from)?.has(to))
      .map(({ id }) => id),
  );
}
