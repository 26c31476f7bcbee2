// Follows `p5.registerAddon` on 2.x.
import type { DeclaredOrder, SourceLocation } from '../../../trace/events.ts';
import { callers } from '../../page/call-site.ts';
import { functionName, isFunction, isObject, ownValue, type PageFunction } from '../../page/natives.ts';
import { spyOnNewProperties } from '../../page/new-properties.ts';
import type { After } from '../../page/patcher.ts';
import type { Addon } from '../../registry/addon-ledger.ts';
import type { P5 } from '../../registry/p5-shape.ts';
import type { Kit } from '../../stages/kit.ts';
import type { Runtime } from '../../stages/runtime.ts';

export function watchRegistration(runtime: Runtime): void {
  const addonIds = new WeakMap<PageFunction, number>();
  const { entryPoints, p5 } = runtime.kit;
  entryPoints.intercept(p5, 'registerAddon', (_, args) => {
    const [addonFunction] = args;
    const skipped = registeredFunctions(p5)?.has(addonFunction);
    return isFunction(addonFunction) && !skipped
      ? beginRegistration(runtime, addonFunction, args, addonIds)
      : undefined;
  });
}

/** From 2.2 p5 skips a function that is in this set. */
function registeredFunctions(p5: P5): Set<unknown> | undefined {
  const functions = ownValue(p5, '_registeredAddons');
  return functions instanceof Set ? functions : undefined;
}

function beginRegistration(
  runtime: Runtime,
  addonFunction: PageFunction,
  args: unknown[],
  addonIds: WeakMap<PageFunction, number>,
): After {
  const { attribution, core: extent, files, hooks, ledger, log, moments } = runtime.kit;
  const declared = readDeclaredOrder(args[1]);
  // p5 declares no order for its own modules, so this ends a custom build that gives no other sign.
  if (declared) runtime.endCore();
  const core = runtime.anyDefining();
  const stack = callers();
  const [site] = stack;
  const caller = core && site ? files.placeOf(site) : files.callerPlace(stack);
  if (core && site) extent.urls.add(site.url);
  else extent.exclude(site);

  attribution.sweep(core ? undefined : caller);
  const addon = ledger.add({
    via: 'registerAddon',
    core,
    functionName: functionName(addonFunction),
    parent: attribution.runningAddon?.id,
    declared,
    repeats: addonIds.get(addonFunction),
  });
  addonIds.set(addonFunction, addon.id);
  if (!core) addon.code = addonFunction;
  const announceEnd = core
    ? moments.otherCodeRuns.begin()
    : moments.addonRegisters.begin(addon, addonFunction);
  const leave = attribution.enter(addon);
  const hookSites = new Map<string, SourceLocation>();
  if (!core) args[0] = withHookSites(runtime.kit, addon, addonFunction, hookSites);

  return (outcome) => {
    hooks.reconcile((_, stage) => ({ addon, source: hookSites.get(stage) }));
    leave();
    // Within one library's file, the call is the better place to show: it opens the addon and holds its options.
    const sameFile =
      caller && caller.evaluation === addon.place?.evaluation && !extent.urls.has(caller.source.url);
    if (sameFile) addon.place = undefined;
    ledger.locate(addon, caller);
    files.rememberFunction(addon.place?.source, addonFunction);
    announceEnd(outcome);
    if (outcome.threw) {
      log.emit({ type: 'addon-error', addon: addon.id, reason: 'It threw while it registered.' });
    }
  };
}

/**
 * The call to registerAddon may be in the sketch's file. The addon's own file is on the stack when it assigns
 * to `lifecycles`.
 */
function withHookSites(
  { api, files, ledger, log, p5, patcher }: Kit,
  addon: Addon,
  addonFunction: PageFunction,
  hookSites: Map<string, SourceLocation>,
): PageFunction {
  const noteHook = patcher.guarded((stage: string) => {
    const place = files.callerPlace();
    if (place?.source.line) hookSites.set(stage, place.source);
    ledger.locate(addon, place);
  });

  const standIn = patcher.watch(addonFunction, (_, [, , lifecycles]) => {
    const registered = registeredFunctions(p5);
    if (registered?.delete(standIn)) registered.add(addonFunction);
    if (!isObject(lifecycles)) return undefined;
    const stopSpying = spyOnNewProperties(lifecycles, noteHook);
    return () => {
      stopSpying();
      for (const stage of Object.keys(lifecycles)) {
        if (ownValue(api.registry(p5), stage) || !isFunction(ownValue(lifecycles, stage))) {
          continue;
        }
        log.emit({ type: 'unknown-hook', addon: addon.id, stage, source: hookSites.get(stage) });
      }
    };
  });
  return standIn;
}

/** Stock p5 never reads the options, so no getter of theirs may run here either. */
function readDeclaredOrder(options: unknown): DeclaredOrder | undefined {
  const names = (key: string): string[] =>
    [ownValue(options, key)].flat().filter((name) => typeof name === 'string');
  const name = ownValue(options, 'name');
  const declared = {
    name: typeof name === 'string' && name ? name : undefined,
    before: names('before'),
    after: names('after'),
  };
  return declared.name !== undefined || declared.before.length || declared.after.length
    ? declared
    : undefined;
}
