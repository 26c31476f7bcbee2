// What `order-conflict` and `hook-race` share.
import { distinct } from '../collections.ts';
import type { Dependency, Model, ObservedEdge } from '../model.ts';
import { explainDependency, subjectOf } from '../order/explain-edge.ts';
import { OrderGraph } from '../order/order-graph.ts';
import { firstFew } from '../words/wording.ts';
import type { Finding } from './finding.ts';
import { namesIn } from './names.ts';
import { violatedDeclarations } from './order-violated.ts';

export interface Unmet {
  edge: ObservedEdge;
  /** The most telling first. One pair of addons makes one finding. */
  troubles: [Dependency, ...Dependency[]];
}

const RANKS = { order: 0, stage: 1, race: 2 };

export function unmetDependencies(model: Model): Unmet[] {
  const alreadyReported = new Set(violatedDeclarations(model).map(({ from, to }) => `${from} ${to}`));
  const asked = new OrderGraph<string>();
  for (const edge of model.edges) {
    if (edge.kind === 'declared' && edge.state === 'held' && edge.declaredBy !== 'trial') {
      asked.add(edge.from, edge.to);
    }
  }

  return model.edges.flatMap((edge): Unmet[] => {
    if (edge.kind !== 'observed' || alreadyReported.has(`${edge.from} ${edge.to}`)) return [];
    // To paint after a recorder is the way to stay out of the recording, so it is no fault where it was asked for.
    const onPurpose = ({ space }: Dependency): boolean =>
      space === 'canvas' && asked.later(edge.to).has(edge.from);
    const [first, ...more] = edge.evidence
      .filter((dependency) => dependency.trouble && !onPurpose(dependency))
      .sort((a, b) => RANKS[a.trouble ?? 'race'] - RANKS[b.trouble ?? 'race']);
    return first ? [{ edge, troubles: [first, ...more] }] : [];
  });
}

export function describeUnmet(
  model: Model,
  { edge, troubles: [first, ...more] }: Unmet,
): Omit<Finding, 'code' | 'fix'> {
  const others = distinct(more.map(subjectOf)).filter((subject) => subject !== subjectOf(first));
  const threw =
    model.addons.some(
      ({ id, error }) => id === edge.to && error !== undefined && first.read.stage === undefined,
    ) ||
    model.spans.some(
      ({ kind, addon, name, state }) =>
        kind === 'hook' && addon === edge.to && name === first.read.stage && state === 'rejected',
    );
  const sentences = [
    explainDependency(first, namesIn(model)),
    others.length > 0 && `The same goes for ${firstFew(others, 3)}.`,
    threw && 'Then it throws.',
  ];
  return {
    severity: threw ? 'error' : 'warning',
    addons: [edge.to, edge.from],
    message: sentences.filter(Boolean).join(' '),
    evidence: { kind: 'edge', id: edge.id },
  };
}
