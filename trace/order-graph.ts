// A "comes before" graph that never holds a cycle.

export class OrderGraph<Node> {
  private readonly successors = new Map<Node, Set<Node>>();

  /** Adds the edge, unless it would close a cycle: then it returns the way from `to` back to `from`. */
  add(from: Node, to: Node): Node[] | undefined {
    const cycle = this.path(to, from);
    if (!cycle) this.successors.set(from, (this.successors.get(from) ?? new Set<Node>()).add(to));
    return cycle;
  }

  /** A shortest way from one node to another, with both ends. */
  path(from: Node, to: Node): Node[] | undefined {
    // A Map is iterated in insertion order, even as it grows, so it is the search's queue too.
    const reachedFrom = new Map<Node, Node | undefined>([[from, undefined]]);
    for (const node of reachedFrom.keys()) {
      if (node === to) {
        const path: Node[] = [];
        for (let step: Node | undefined = to; step !== undefined; step = reachedFrom.get(step))
          path.unshift(step);
        return path;
      }
      for (const next of this.successors.get(node) ?? []) {
        if (!reachedFrom.has(next)) reachedFrom.set(next, node);
      }
    }
    return undefined;
  }
}
