import type { Model } from '../model.ts';
import type { Finding, RankedRule, Severity } from './finding.ts';

const modules = import.meta.glob<{ rule?: RankedRule }>(['./*.ts', '!./*.test.ts', '!./manual.ts'], {
  eager: true,
});
/** Every file in this folder that exports a `rule`. */
export const RULES = Object.values(modules)
  .flatMap(({ rule }) => rule ?? [])
  .sort((a, b) => a.rank - b.rank);
const WORST_FIRST: Severity[] = ['error', 'warning', 'info'];

export function diagnose(model: Model): Finding[] {
  const findings = RULES.reduce<Finding[]>((earlier, { find }) => earlier.concat(find(model, earlier)), []);
  return findings.sort((a, b) => WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity));
}
