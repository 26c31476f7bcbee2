import { didNotArrive, pageFiles } from '../files/page-files.ts';
import type { Model } from '../model.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 110, find: noP5 };

export function noP5(model: Model): Finding[] {
  const threw = pageFiles(model).some(
    ({ role, script }) => role === 'p5' && script?.state === 'rejected' && !didNotArrive(script),
  );
  if (model.runtimes.length || model.standIns.length || threw) return [];
  const [document] = model.documents;
  return [
    {
      code: 'no-p5',
      severity: 'error',
      addons: [],
      message: 'No p5.js ran in any frame of this page.',
      fix: 'Check that the page has a script tag or an import for p5, and that its address is right. If p5 loads late, record for longer with --duration.',
      withholds: document && { document: document.id, start: true },
    },
  ];
}
