import { isFunction, type PageFunction } from './natives.ts';

/** Each of our wrappers, and the function that it stands for. */
export const originals = new WeakMap<object, PageFunction>();

/** The page's own function behind any of our wrappers. */
export function unwrap(value: unknown): unknown {
  const original = isFunction(value) && originals.get(value);
  return original ? unwrap(original) : value;
}
