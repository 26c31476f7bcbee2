import type { RankedRule } from './finding.ts';
import { accountForThrows } from './throws.ts';

/** Early, since a script that stops halfway is behind much of what later rules find. */
export const rule: RankedRule = {
  rank: 300,
  find: (model, earlier) => accountForThrows(model, earlier, ({ loading }) => loading !== undefined),
};
