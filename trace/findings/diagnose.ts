import type { Model } from '../model.ts';
import type { Finding, Rule, Severity } from './finding.ts';
import { addonThrew } from './addon-threw.ts';
import { coreOverride } from './core-override.ts';
import { duplicateAddon } from './duplicate-addon.ts';
import { duplicateP5 } from './duplicate-p5.ts';
import { hookError } from './hook-error.ts';
import { hookRace } from './hook-race.ts';
import { listenerLeak } from './listener-leak.ts';
import { loadFailed } from './load-failed.ts';
import { loadedBeforeP5 } from './loaded-before-p5.ts';
import { memberCollision } from './member-collision.ts';
import { naming } from './naming.ts';
import { noP5 } from './no-p5.ts';
import { notAwaited } from './not-awaited.ts';
import { orderConflict } from './order-conflict.ts';
import { orderCycle } from './order-cycle.ts';
import { orderUnknownName } from './order-unknown-name.ts';
import { orderViolated } from './order-violated.ts';
import { preloadIgnored } from './preload-ignored.ts';
import { registeredLate } from './registered-late.ts';
import { removeIgnored } from './remove-ignored.ts';
import { scriptFailed } from './script-failed.ts';
import { serialLoads } from './serial-loads.ts';
import { setupTooEarly } from './setup-too-early.ts';
import { shadowsGlobal } from './shadows-global.ts';
import { slowHook } from './slow-hook.ts';
import { stageError } from './stage-error.ts';
import { stalled } from './stalled.ts';
import { unfamiliarP5 } from './unfamiliar-p5.ts';
import { unknownHook } from './unknown-hook.ts';
import { unknownRenderer } from './unknown-renderer.ts';
import { wrongP5Version } from './wrong-p5-version.ts';

// Causes come before what may be their consequences.
const RULES: Rule[] = [
  scriptFailed,
  noP5,
  unfamiliarP5,
  loadedBeforeP5,
  duplicateP5,
  duplicateAddon,
  wrongP5Version,
  registeredLate,
  orderCycle,
  orderViolated,
  orderConflict,
  hookRace,
  orderUnknownName,
  addonThrew,
  unknownHook,
  unknownRenderer,
  memberCollision,
  shadowsGlobal,
  loadFailed,
  preloadIgnored,
  setupTooEarly,
  notAwaited,
  hookError,
  stageError,
  stalled,
  listenerLeak,
  removeIgnored,
  slowHook,
  serialLoads,
  coreOverride,
  naming,
];
const WORST_FIRST: Severity[] = ['error', 'warning', 'info'];

export function diagnose(model: Model): Finding[] {
  const findings = RULES.reduce<Finding[]>((earlier, rule) => earlier.concat(rule(model, earlier)), []);
  return findings.sort((a, b) => WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity));
}
