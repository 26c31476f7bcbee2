import type { Model } from '../model.ts';
import type { Finding, Rule, Severity } from './finding.ts';
import { noP5 } from './no-p5.ts';
import { orderCycle } from './order-cycle.ts';

const RULES: Rule[] = [noP5, orderCycle];
const WORST_FIRST: Severity[] = ['error', 'warning', 'info'];

export function diagnose(model: Model): Finding[] {
  return RULES.flatMap((rule) => rule(model)).sort(
    (a, b) => WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity),
  );
}
