// Follows registerMethod, unregisterMethod and the two ways to register a loader on 1.x.
import type { LoaderKit } from '../../loads/wrap-loaders.ts';
import { callers } from '../../page/call-site.ts';
import { functionName, isFunction, isObject, ownValue, sourceText } from '../../page/natives.ts';
import type { Addon } from '../../registry/addon-ledger.ts';

/** A loader that lives on a library's own object, or on the sketch, and may not exist until the sketch starts. */
export type Registrants = Map<string, Addon>;

export function watchRegistration(kit: LoaderKit, registrants: Registrants): void {
  const { p5, patcher } = kit;

  kit.entryPoints.intercept(p5.prototype, 'registerMethod', (self, [stage, callback]) => {
    const sketch = kit.sketches.of(self);
    const origin =
      sketch && isOwnHook(kit, stage, callback) ? { addon: kit.ledger.core } : kit.attribution.callingAddon();
    const hooks = sketch?.hooks ?? kit.hooks;
    hooks.reconcile();
    return () => hooks.reconcile(() => origin);
  });

  patcher.intercept(p5.prototype, 'unregisterMethod', (self) => () => {
    (kit.sketches.of(self)?.hooks ?? kit.hooks).reconcile();
  });

  patcher.intercept(p5.prototype, 'registerPreloadMethod', (_, [name]) => {
    if (typeof name === 'string') registrants.set(name, notePreloadMethod(kit, name));
    return undefined;
  });
}

/** p5 defines registerPromisePreload in a later module than the others. */
export function watchPromisePreloads(kit: LoaderKit): void {
  const twinOwners = new WeakMap<object, Addon>();
  kit.patcher.intercept(kit.p5.prototype, 'registerPromisePreload', (_, [setup]) => {
    const [name, target] = [ownValue(setup, 'method'), ownValue(setup, 'target')];
    if (typeof name !== 'string') return undefined;
    const addon = notePreloadMethod(kit, name);
    const legacy = ownValue(setup, 'legacyPreloadSetup');
    if (isObject(legacy)) twinOwners.set(legacy, addon);
    if (isObject(target) && target !== kit.p5.prototype) {
      kit.loaders.noteRegistered(name, addon, target);
    }
    return undefined;
  });

  // The twin that p5 generates, which returns an object and fills it in later.
  kit.patcher.intercept(kit.p5.prototype, '_legacyPreloadGenerator', (_, [, legacy]) => (outcome) => {
    const [name, addon] = [ownValue(legacy, 'method'), isObject(legacy) && twinOwners.get(legacy)];
    if (typeof name === 'string' && addon && isFunction(outcome.value)) {
      outcome.value = kit.loaders.watched(outcome.value, name, addon);
    }
  });
}

function notePreloadMethod(kit: LoaderKit, name: string): Addon {
  const { addon } = kit.attribution.callingAddon();
  kit.log.emit({ type: 'preload-method', addon: addon.id, name });
  kit.loaders.noteRegistered(name, addon);
  return addon;
}

/**
 * p5 registers hooks on a sketch itself: in its constructor, for debugMode, and to remove a framebuffer. In a
 * bundle the caller's file does not tell those from the page's, so the function has to match as well.
 */
function isOwnHook({ p5, core }: LoaderKit, stage: unknown, callback: unknown): boolean {
  if (!core.has(callers()[0])) return false;
  if (stage === 'remove' && functionName(callback)?.startsWith('bound ')) return true;
  const makers = [p5, ownValue(p5.prototype, '_grid'), ownValue(p5.prototype, '_axesIcon')];
  return makers.some((maker) => sourceText(maker).includes(sourceText(callback)));
}
