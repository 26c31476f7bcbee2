import type { RankedRule } from './finding.ts';
import { accountForThrows } from './throws.ts';

export const rule: RankedRule = {
  rank: 510,
  find: (model, earlier) => accountForThrows(model, earlier, ({ loading }) => loading === undefined),
};
