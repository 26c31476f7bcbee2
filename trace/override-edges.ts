import { groupBy } from './collections.ts';
import type { Addon, OverrideEdge } from './model.ts';

/** From each addon to the next that replaces or wraps one of its members. */
export function overrideEdges(addons: Addon[]): OverrideEdge[] {
  const changes = addons
    .filter(({ core }) => !core)
    .flatMap((addon) =>
      [...addon.adds, ...addon.overrides].map(({ path, sequence }) => ({ addon, path, sequence })),
    )
    .sort((a, b) => a.sequence - b.sequence);

  const edges = new Map<string, OverrideEdge>();
  for (const owners of groupBy(changes, ({ addon, path }) => `${addon.runtime} ${path}`).values()) {
    owners.forEach(({ addon: { id: to }, path }, index) => {
      const from = owners[index - 1]?.addon.id;
      if (from === undefined) return;
      const id = `${from}>${to} override`;
      const edge = edges.get(id) ?? { id, from, to, kind: 'override', state: 'held', members: [] };
      edge.members.push(path);
      edges.set(id, edge);
    });
  }
  return [...edges.values()];
}
