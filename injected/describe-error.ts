import { isObject } from './natives.ts';

/** A thrown value as text, without calling its toString. */
export function describeError(error: unknown): string {
  if (!isObject(error)) return String(error);
  try {
    const { name, message } = error;
    if (typeof message === 'string') return typeof name === 'string' ? `${name}: ${message}` : message;
    return Object.prototype.toString.call(error);
  } catch {
    return 'an object that cannot be read';
  }
}
