import { takeoversIn } from '../footprint/member-chains.ts';
import type { Addon, OverrideEdge } from '../model.ts';

/** From each addon to the next that replaces or wraps one of its members. */
export function overrideEdges(addons: Addon[]): OverrideEdge[] {
  const edges = new Map<string, OverrideEdge>();
  for (const { before, after } of takeoversIn(addons.filter(({ core }) => !core))) {
    const [from, to] = [before.addon.id, after.addon.id];
    const id = `${from}>${to} override`;
    const edge = edges.get(id) ?? { id, from, to, kind: 'override', state: 'held', members: [] };
    edge.members.push(after.member.path);
    edges.set(id, edge);
  }
  return [...edges.values()];
}
