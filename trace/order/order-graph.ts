// The one implementation of ordering: the inspector judges with it, and p5.order.js schedules with it.

/** A "comes before" graph that never holds a cycle. */
export class OrderGraph<Node> {
  private readonly successors = new Map<Node, Set<Node>>();

  /** Adds the edge, unless it would close a cycle: then it returns the way from `to` back to `from`. */
  add(from: Node, to: Node): Node[] | undefined {
    const reachedFrom = this.reach(to);
    if (!reachedFrom.has(from)) {
      this.successors.set(from, (this.successors.get(from) ?? new Set<Node>()).add(to));
      return undefined;
    }
    const way: Node[] = [];
    for (let step: Node | undefined = from; step !== undefined; step = reachedFrom.get(step)) {
      way.unshift(step);
    }
    return way;
  }

  /** Everything that has to come after a node, directly or through others. */
  later(node: Node): Set<Node> {
    return new Set([...this.reach(node).keys()].slice(1));
  }

  /**
   * The items in an order in which every edge holds, even through nodes that have no item. Each place goes to the
   * earliest item that waits for nothing, so an item moves only to get behind one that it has to follow.
   */
  sort<Item>(items: readonly Item[], nodeOf: (item: Item) => Node): Item[] {
    const waiting = items.map((item) => ({ item, node: nodeOf(item), later: this.later(nodeOf(item)) }));
    return items.flatMap(() => {
      const ready = waiting.findIndex(({ node }) => !waiting.some(({ later }) => later.has(node)));
      return waiting.splice(ready, 1).map(({ item }) => item);
    });
  }

  /** Maps each node that can be reached, starting with this one, to the one before it on a shortest way. */
  private reach(start: Node): Map<Node, Node | undefined> {
    // A Map is iterated in insertion order, even as it grows, so it is the search's queue too.
    const reachedFrom = new Map<Node, Node | undefined>([[start, undefined]]);
    for (const node of reachedFrom.keys()) {
      for (const next of this.successors.get(node) ?? []) {
        if (!reachedFrom.has(next)) reachedFrom.set(next, node);
      }
    }
    return reachedFrom;
  }
}

/** Asks that each step come before the next. A step is a name, or the addon that asks. */
export type OrderRequest<Node> = readonly (string | Node)[];

export function requestsOf<Node>(
  addon: Node,
  before: readonly string[],
  after: readonly string[],
): OrderRequest<Node>[] {
  return [...before.map((name) => [addon, name]), ...after.map((name) => [name, addon])];
}

/** The edges that a request asks for. A name that matches nothing is passed over, so its neighbours still join. */
export function edgesOf<Node extends object>(
  request: OrderRequest<Node>,
  named: (name: string) => Node[],
): [Node, Node][] {
  const steps = request
    .map((step) => (typeof step === 'string' ? named(step) : [step]))
    .filter(({ length }) => length);
  return steps.flatMap((step, index) =>
    step.flatMap((from) => (steps[index + 1] ?? []).map((to): [Node, Node] => [from, to])),
  );
}
