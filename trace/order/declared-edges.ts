// Turns `before`, `after` and `orderAddons` into edges, and judges each against the order in which hooks ran.
import { groupBy } from '../collections.ts';
import type { Addon, DeclaredEdge, Runtime, StageOrder } from '../model.ts';
import { edgesOf, OrderGraph, requestsOf, type OrderRequest } from './order-graph.ts';

export interface Request {
  request: OrderRequest<Addon>;
  declaredBy: DeclaredEdge['declaredBy'];
}

const edgeId = (from: Addon, to: Addon): string => `${from.id}>${to.id}`;

/** In the order in which they were made. */
export function requestsIn(runtime: Runtime, addons: Addon[]): Request[] {
  const declared = addons.flatMap((addon) => {
    if (addon.runtime !== runtime.id || !addon.declared) return [];
    const { before, after, sequence } = addon.declared;
    return requestsOf(addon, before, after).map((request) => ({ request, declaredBy: addon.id, sequence }));
  });
  const chains = runtime.requests.map(({ names, trial, sequence }) => ({
    request: names,
    declaredBy: trial ? 'trial' : 'orderAddons',
    sequence,
  }));
  return [...declared, ...chains].sort((a, b) => a.sequence - b.sequence);
}

export function declaredEdges(runtime: Runtime, addons: Addon[], orders: StageOrder[]): DeclaredEdge[] {
  const edges = new Map<string, DeclaredEdge>();
  const graph = new OrderGraph<Addon>();
  // Where a scheduler sorts the hooks, the order of registration says nothing about a stage that has not run.
  const scheduled = runtime.scheduler || runtime.requests.length > 0;
  const telling = orders.filter(({ ran }) => ran || !scheduled);
  const byName = groupBy(
    addons.filter((addon) => addon.runtime === runtime.id && !addon.core),
    ({ name }) => name,
  );

  for (const { request, declaredBy } of requestsIn(runtime, addons)) {
    for (const [from, to] of edgesOf(request, (name) => byName.get(name) ?? [])) {
      const id = edgeId(from, to);
      const known = edges.get(id);
      // A trial only repeats what an addon asks for, and it is the addon's request that the user should see.
      if (known?.declaredBy === 'trial') known.declaredBy = declaredBy;
      if (known) continue;
      const way = graph.add(from, to);
      const brokenIn = way
        ? []
        : telling.filter((order) => isReversed(order, from.id, to.id)).map(({ stage }) => stage);
      edges.set(id, {
        id,
        from: from.id,
        to: to.id,
        kind: 'declared',
        state: way ? 'dropped' : brokenIn.length ? 'violated' : 'held',
        declaredBy,
        brokenIn,
        cycle: way?.map((node, index) => edgeId(node, way[index + 1] ?? to)),
      });
    }
  }
  return [...edges.values()];
}

function isReversed({ addons }: StageOrder, from: string, to: string): boolean {
  return addons.includes(to) && addons.indexOf(to) < addons.lastIndexOf(from);
}
