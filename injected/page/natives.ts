// Browser functions as they were before the page's first script, which is free to replace them.

export const {
  apply,
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  setPrototypeOf,
} = Reflect;
export const { getOwnPropertyNames } = Object;
export const { addEventListener: addListener } = EventTarget.prototype;
export const { stringify, parse } = JSON;
export const NativeError = Error;
export const NativePromise = Promise;
export const NativeProxy = Proxy;
export const promiseThen = Promise.prototype.then;
export const now = performance.now.bind(performance);
export const later = window.setTimeout.bind(window);
// Safari, which can run the playground, has none.
export const whenIdle: (work: () => void, options: IdleRequestOptions) => void =
  window.requestIdleCallback?.bind(window) ?? ((work) => work());
export const afterMicrotask = queueMicrotask.bind(window);

const functionToString = Function.prototype.toString;
const asyncFunctionPrototype = getPrototypeOf(async () => {});

export type PageFunction = (...args: unknown[]) => unknown;
export type PageObject = Record<PropertyKey, unknown>;

export function isFunction(value: unknown): value is PageFunction {
  return typeof value === 'function';
}

export function isObject(value: unknown): value is PageObject {
  return isFunction(value) || (typeof value === 'object' && value !== null);
}

export function isAsyncFunction(value: unknown): boolean {
  return isFunction(value) && getPrototypeOf(value) === asyncFunctionPrototype;
}

export function sourceText(value: unknown): string {
  return isFunction(value) ? apply(functionToString, value, []) : '';
}

/** Reads an own property without running a getter of the page's. */
export function ownValue(holder: unknown, key: PropertyKey): unknown {
  return isObject(holder) ? getOwnPropertyDescriptor(holder, key)?.value : undefined;
}

export function functionName(value: unknown): string | undefined {
  const name = ownValue(value, 'name');
  return typeof name === 'string' && name ? name : undefined;
}

/** Makes the property that a plain assignment would have made. */
export function assignOwn(holder: object, key: PropertyKey, value: unknown): void {
  defineProperty(holder, key, { value, writable: true, enumerable: true, configurable: true });
}
