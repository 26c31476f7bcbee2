import { getPrototypeOf, NativeProxy, setPrototypeOf } from './natives.ts';
import type { Undo } from './patcher.ts';

/**
 * Calls back just before a new property is assigned on the object, while the assigning code is on the stack.
 * It works by putting an empty proxy into the prototype chain, which slows lookups: take it out before drawing.
 */
export function spyOnNewProperties(holder: object, onWrite: (key: string) => void): Undo {
  const parent = getPrototypeOf(holder);
  const spy = new NativeProxy(Object.create(parent) as object, {
    set: (target, key, value, receiver) => {
      if (receiver === holder && typeof key === 'string') onWrite(key);
      return Reflect.set(target, key, value, receiver);
    },
  });
  setPrototypeOf(holder, spy);
  return () => {
    if (getPrototypeOf(holder) === spy) setPrototypeOf(holder, parent);
  };
}
