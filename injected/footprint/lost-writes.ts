// In global mode the window has copies of p5's members, made once. What a hook writes later may miss them.
import { undoAll } from '../page/moment.ts';
import { getOwnPropertyNames, isFunction } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import { hintsOf } from '../page/source-hints.ts';
import { plainDescriptor, plainValue } from '../page/tripwires.ts';
import { unwrap } from '../page/unwrap.ts';
import type { Kit } from '../stages/kit.ts';
import type { Sketch } from '../stages/sketch.ts';

type Needs = Pick<Kit, 'log' | 'moments' | 'p5'>;

export function watchLostWrites(kit: Needs): Undo {
  const comparisons = new WeakMap<Sketch, () => void>();
  return undoAll(
    kit.moments.sketchStarts.on((sketch) => comparisons.set(sketch, rememberCopies(kit, sketch))),
    kit.moments.setUp.on((sketch) => {
      comparisons.get(sketch)?.();
      comparisons.delete(sketch);
    }),
  );
}

/** The result reports what has been lost since. */
function rememberCopies({ log, p5 }: Needs, { id: sketch, instance, context, hooks }: Sketch): () => void {
  const addonHooks = hooks.all().filter(({ addon }) => !addon.core);
  if (context === instance || !addonHooks.length) return () => {};
  const { prototype } = p5;
  const member = (key: string): unknown => unwrap(plainValue(instance, key) ?? plainValue(prototype, key));
  const copy = (key: string): unknown => unwrap(plainValue(window, key));
  const before = getOwnPropertyNames(prototype).map((key) => ({ key, was: member(key), copied: copy(key) }));

  return () => {
    const kept = before.filter(({ key, copied }) => isFunction(copied) && copy(key) === copied);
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
