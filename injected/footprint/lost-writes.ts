// In global mode the window has copies of p5's members, made once. What a hook writes later may miss them.
import { getOwnPropertyNames, isFunction } from '../page/natives.ts';
import { hintsOf } from '../page/source-hints.ts';
import type { Sketch } from '../stages/sketch.ts';
import { plainDescriptor, plainValue } from '../page/tripwires.ts';
import { unwrap } from '../page/unwrap.ts';

/** Call as p5 starts on the sketch, and the result once setup has run. */
export function watchLostWrites({ id: sketch, instance, context, hooks, runtime }: Sketch): () => void {
  const addonHooks = hooks.all().filter(({ addon }) => !addon.core);
  if (context === instance || !addonHooks.length) return () => {};
  const { prototype } = runtime.p5;
  const { log } = runtime.tools;
  const member = (key: string): unknown => unwrap(plainValue(instance, key) ?? plainValue(prototype, key));
  const copy = (key: string): unknown => unwrap(plainValue(window, key));
  const before = getOwnPropertyNames(prototype).map((key) => ({ key, was: member(key), copied: copy(key) }));

  return () => {
    const kept = before.splice(0).filter(({ key, copied }) => isFunction(copied) && copy(key) === copied);
    for (const { key, was } of kept) {
      if (member(key) !== was && !key.startsWith('_')) log.emit({ type: 'write-lost', sketch, key });
    }
    // No trap can hear a write to a read-only property and leave its outcome as it is, so the hook's text tells.
    for (const { id: hook, callback } of addonHooks) {
      const { assignedGlobals } = hintsOf(callback);
      for (const { key } of kept) {
        if (assignedGlobals.has(key) && !plainDescriptor(window, key)?.writable) {
          log.emit({ type: 'write-lost', sketch, key, hook });
        }
      }
    }
  };
}
