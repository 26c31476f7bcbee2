import { reorder } from '../fixes/reorder.ts';
import type { Model } from '../model.ts';
import type { Finding, RankedRule, Remedy } from './finding.ts';
import { namesIn } from './names.ts';
import { describeUnmet, unmetDependencies, type Unmet } from './unmet-dependencies.ts';

export const rule: RankedRule = { rank: 220, find: orderConflict };

export function orderConflict(model: Model): Finding[] {
  return unmetDependencies(model)
    .filter(({ troubles: [first] }) => first.trouble !== 'race')
    .map((unmet) => ({ code: 'order-conflict', ...describeUnmet(model, unmet), ...remedyFor(model, unmet) }));
}

function remedyFor(model: Model, { edge, troubles }: Unmet): Remedy {
  const [{ trouble, provided, read }] = troubles;
  if (trouble === 'stage') {
    const name = namesIn(model);
    return {
      fix: `${read.stage} comes before ${provided.stage} in any order. Have ${name(edge.to)} read it in a later stage, or ${name(edge.from)} provide it in an earlier one.`,
    };
  }
  return reorder(model, edge, {
    registering: troubles.some((dependency) => dependency.read.stage === undefined),
    waiting: troubles.some((dependency) => dependency.provided.deferred),
  });
}
