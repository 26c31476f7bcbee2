// A tripwire turns a plain property into an accessor for a while, to see who reads it.
import { assignOwn, defineProperty, getOwnPropertyDescriptor, isFunction, isObject } from './natives.ts';
import { unwrap } from './unwrap.ts';

const wires = new WeakMap<object, () => PropertyDescriptor>();
const readFunctions = new WeakSet<object>();

export interface Tripwire {
  onRead(receiver: unknown, value: unknown): void;
  /** An empty property, or an object that only inherits it, has been given a value. */
  onFilled(receiver: object): void;
  /** A function is about to give way to another. */
  onReplace(): void;
}

export function armTripwire(holder: object, key: string, { onRead, onFilled, onReplace }: Tripwire): void {
  const plain = getOwnPropertyDescriptor(holder, key);
  if (!plain?.writable || !plain.configurable) return;
  let value: unknown = plain.value;
  const get = function (this: unknown): unknown {
    if (isFunction(value)) readFunctions.add(unwrap(value) as object);
    onRead(this, value);
    return value;
  };
  const set = function (this: unknown, next: unknown): void {
    const wasEmpty = isEmpty(value);
    if (this === holder && isFunction(value)) onReplace();
    if (this === holder) value = next;
    else if (isObject(this)) assignOwn(this, key, next);
    if (isObject(this) && !isEmpty(next) && (wasEmpty || this !== holder)) onFilled(this);
  };
  wires.set(get, () => ({ ...plain, value }));
  defineProperty(holder, key, { get, set });
}

/** Takes the tripwire off, if there is one, and gives the property as it then is. */
export function disarmTripwire(holder: object, key: PropertyKey): PropertyDescriptor | undefined {
  const descriptor = getOwnPropertyDescriptor(holder, key);
  const plain = descriptor?.get && wires.get(descriptor.get)?.();
  if (!plain || !descriptor.get) return descriptor;
  defineProperty(holder, key, plain);
  wires.delete(descriptor.get);
  return plain;
}

/** True if the property is under watch, and nothing has fetched that function from it. */
export function wasUnread(holder: object, key: string, value: object): boolean {
  const get = getOwnPropertyDescriptor(holder, key)?.get;
  return get !== undefined && wires.has(get) && !readFunctions.has(value);
}

/** The property as it would be without a tripwire. */
export function plainDescriptor(holder: object, key: PropertyKey): PropertyDescriptor | undefined {
  const descriptor = getOwnPropertyDescriptor(holder, key);
  return (descriptor?.get && wires.get(descriptor.get)?.()) ?? descriptor;
}

export function plainValue(holder: object, key: PropertyKey): unknown {
  return plainDescriptor(holder, key)?.value;
}

export function isEmpty(value: unknown): boolean {
  return value === undefined || value === null;
}
