import type { Model } from '../model.ts';
import type { Finding, Rule, Severity } from './finding.ts';
import { duplicateAddon } from './duplicate-addon.ts';
import { duplicateP5 } from './duplicate-p5.ts';
import { hookRace } from './hook-race.ts';
import { loadedBeforeP5 } from './loaded-before-p5.ts';
import { noP5 } from './no-p5.ts';
import { orderConflict } from './order-conflict.ts';
import { orderCycle } from './order-cycle.ts';
import { orderUnknownName } from './order-unknown-name.ts';
import { orderViolated } from './order-violated.ts';
import { registeredLate } from './registered-late.ts';

// Causes come before what may be their consequences.
const RULES: Rule[] = [
  noP5,
  loadedBeforeP5,
  duplicateP5,
  duplicateAddon,
  registeredLate,
  orderCycle,
  orderViolated,
  orderConflict,
  hookRace,
  orderUnknownName,
];
const WORST_FIRST: Severity[] = ['error', 'warning', 'info'];

export function diagnose(model: Model): Finding[] {
  return RULES.flatMap((rule) => rule(model)).sort(
    (a, b) => WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity),
  );
}
