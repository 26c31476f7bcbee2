import type { Model } from '../model.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 110, find: noP5 };

export function noP5({ runtimes, standIns }: Model): Finding[] {
  if (runtimes.length || standIns.length) return [];
  return [
    {
      code: 'no-p5',
      severity: 'error',
      addons: [],
      message: 'No p5.js ran in any frame of this page.',
      fix: 'Check that the page has a script tag or an import for p5, and that its address is right. If p5 loads late, record for longer with --duration.',
    },
  ];
}
