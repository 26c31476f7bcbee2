import { indexById } from '../collections.ts';
import { describeSource } from '../files/file-names.ts';
import { CAUSED_BY_TRIAL } from '../fixes/reorder.ts';
import type { DeclaredEdge, Model } from '../model.ts';
import type { Finding, RankedRule } from './finding.ts';
import { namesIn } from './names.ts';

export const rule: RankedRule = { rank: 200, find: orderCycle };

export function orderCycle(model: Model): Finding[] {
  const edges = indexById(model.edges);
  const name = namesIn(model);

  return model.edges.flatMap((edge): Finding[] => {
    if (edge.kind !== 'declared' || !edge.cycle) return [];
    const onCycle = edge.cycle.flatMap((id) => edges.get(id) ?? []);
    const members = onCycle.map(({ from }) => from);
    const walk = [...members, edge.to].map(name).join(' → ');
    return [
      {
        code: 'order-cycle',
        severity: 'error',
        addons: members.toSorted((a, b) => Number(b === edge.declaredBy) - Number(a === edge.declaredBy)),
        message: `The declared order goes in a circle, so no order can satisfy it: ${walk}.`,
        fix: onCycle.some((other) => other.kind === 'declared' && other.declaredBy === 'trial')
          ? CAUSED_BY_TRIAL
          : `Remove one request from the circle. The one that closes it is ${closingRequest(model, edge)}.`,
        evidence: { kind: 'edge', id: edge.id },
      },
    ];
  });
}

function closingRequest(model: Model, { from, to, declaredBy }: DeclaredEdge): string {
  const name = namesIn(model);
  const addon = model.addons.find(({ id }) => id === declaredBy);
  if (!addon) return `${name(from)} before ${name(to)}, in p5.orderAddons`;
  const option = declaredBy === from ? `before: '${name(to)}'` : `after: '${name(from)}'`;
  return `${option} in ${addon.name}${addon.source ? ` (${describeSource(addon.source)})` : ''}`;
}
