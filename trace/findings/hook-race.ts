import { reorder } from '../fixes/reorder.ts';
import type { Model } from '../model.ts';
import type { Finding, RankedRule } from './finding.ts';
import { describeUnmet, unmetDependencies } from './unmet-dependencies.ts';

export const rule: RankedRule = { rank: 230, find: hookRace };

export function hookRace(model: Model): Finding[] {
  return unmetDependencies(model)
    .filter(({ troubles: [first] }) => first.trouble === 'race')
    .map((unmet) => ({
      code: 'hook-race',
      ...describeUnmet(model, unmet),
      ...reorder(model, unmet.edge, { registering: false, waiting: true }),
    }));
}
