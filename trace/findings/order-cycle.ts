import { indexById } from '../collections.ts';
import { describeSource } from '../file-names.ts';
import type { Model } from '../model.ts';
import type { Finding } from './finding.ts';

export function orderCycle(model: Model): Finding[] {
  const addons = indexById(model.addons);
  const edges = indexById(model.edges);
  const name = (id: string): string => addons.get(id)?.name ?? id;

  return model.edges.flatMap((edge): Finding[] => {
    if (!edge.cycle) return [];
    const members = edge.cycle.flatMap((id) => edges.get(id)?.from ?? []);
    const walk = [...members, edge.to].map(name).join(' → ');
    const source = addons.get(edge.declaredBy)?.source;
    const option =
      edge.declaredBy === edge.from ? `before: '${name(edge.to)}'` : `after: '${name(edge.from)}'`;
    return [
      {
        code: 'order-cycle',
        severity: 'error',
        addons: [edge.declaredBy, ...members.filter((id) => id !== edge.declaredBy)],
        message: `The declared order goes in a circle, so no order can satisfy it: ${walk}.`,
        fix: `Remove one request from the circle. The one that closes it is ${option} in ${name(edge.declaredBy)}${source ? ` (${describeSource(source)})` : ''}.`,
        evidence: { kind: 'edge', id: edge.id },
      },
    ];
  });
}
