// Every change that the recorder makes to the page goes through here, so that it is invisible, cannot throw and
// can be undone.
import {
  apply,
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  isFunction,
  NativeProxy,
  sourceText,
  type PageFunction,
  type PageObject,
} from './natives.ts';
import type { OwnWork } from './own-work.ts';
import { disarmTripwire, plainDescriptor } from './tripwires.ts';
import { originals, unwrap } from './unwrap.ts';

export interface Outcome {
  threw: boolean;
  /** The result, which `After` may replace. After a throw it is the error, if the call was watched with `catches`. */
  value: unknown;
}
export type After = (outcome: Outcome) => void;
/** Runs before the original, and may return what to run after it. */
export type Watcher = (self: unknown, args: unknown[]) => After | undefined;
export type Undo = () => void;

export interface WatchOptions {
  /** Catching and rethrowing moves the place that `window.onerror` reports, so it is only for callers that await. */
  catches?: boolean;
  /**
   * For a wrapper that p5 is handed for one call, after which it lets go of its watcher. An error's stack keeps the
   * wrapper alive, and p5 2.x keeps for good the error by which it aborts a removed sketch's listeners.
   */
  once?: boolean;
  /** While this is true a call is only passed on. It must not throw. */
  unless?: () => boolean;
}

const ignore: Watcher = () => undefined;

export class Patcher {
  private stopped = false;
  /** Runs code of ours: not at all once stopped, and never letting a fault reach the page. */
  guard: <Result>(work: () => Result) => Result | undefined = this.runSafely;
  private readonly undos = new Set<Undo>();

  constructor(private readonly reportFault: (error: unknown) => void) {}

  /** Times all guarded work until the result is called. `guard` is swapped, so that a steady frame pays nothing. */
  timeWith(ownWork: OwnWork): Undo {
    this.guard = (work) => ownWork.time(() => this.runSafely(work));
    return () => void (this.guard = this.runSafely);
  }

  private runSafely<Result>(work: () => Result): Result | undefined {
    if (this.stopped) return undefined;
    try {
      return work();
    } catch (error) {
      try {
        this.reportFault(error);
      } catch {
        // The page has broken something that even reporting needs. It must still not see our error.
      }
      return undefined;
    }
  }

  guarded<Args extends unknown[]>(work: (...args: Args) => void): (...args: Args) => void {
    return (...args) => this.guard(() => work(...args));
  }

  /** A proxy keeps the function's name, length, properties and prototype, and `new` still works on it. */
  watch(
    original: PageFunction,
    watcher: Watcher,
    { catches, once, unless }: WatchOptions = {},
  ): PageFunction {
    const wrapper = new NativeProxy(original, {
      get: (target, key) =>
        key === 'toString' && !getOwnPropertyDescriptor(target, key)
          ? () => sourceText(unwrap(target))
          : (target as unknown as PageObject)[key],
      apply: (target, self, args) => {
        const after = unless?.() ? undefined : this.guard(() => watcher(self, args));
        if (once) watcher = ignore;
        if (!after) return apply(target, self, args);
        const outcome: Outcome = { threw: true, value: undefined };
        try {
          outcome.value = catches ? applyNotingError(target, self, args, outcome) : apply(target, self, args);
          outcome.threw = false;
        } finally {
          this.guard(() => after(outcome));
        }
        return outcome.value;
      },
    });
    originals.set(wrapper, original);
    return wrapper;
  }

  /** Watches a method where it is, if it is a plain function there. */
  intercept(holder: object, key: PropertyKey, watcher: Watcher, options?: WatchOptions): Undo {
    return this.untilStopped(this.interceptBriefly(holder, key, watcher, options));
  }

  /** Like `intercept`, for a holder that may be dropped: the undo is not kept, so nothing keeps the holder alive. */
  interceptBriefly(holder: object, key: PropertyKey, watcher: Watcher, options?: WatchOptions): Undo {
    const original: unknown = plainDescriptor(holder, key)?.value;
    if (!isFunction(original)) return () => {};
    return substitute(holder, key, this.watch(original, watcher, options));
  }

  /** Registers an undo to run at `stop`. The function that it returns runs it early. */
  untilStopped(undo: Undo): Undo {
    this.undos.add(undo);
    return () => {
      if (this.undos.delete(undo)) undo();
    };
  }

  /** Wrappers that the page has copied elsewhere stay there, and only pass calls on. */
  stop(): void {
    for (const undo of [...this.undos].reverse()) this.guard(undo);
    this.undos.clear();
    this.stopped = true;
  }
}

/** Keeps wrappers in place for as long as anyone needs them. Each call to the result is one such need. */
export function shared(install: () => Undo[]): () => Undo {
  const holders = new Set<Undo>();
  let undos: Undo[] = [];
  return () => {
    const release = (): void => {
      if (holders.delete(release) && !holders.size) for (const undo of undos.splice(0)) undo();
    };
    if (!holders.size) undos = install();
    holders.add(release);
    return release;
  };
}

/** Ends two watchers of one call, the inner first, so that the outer one's work is not timed by it. */
export function around(outer: After, inner: After): After {
  return (outcome) => {
    try {
      inner(outcome);
    } finally {
      outer(outcome);
    }
  };
}

/** Puts a value in a property's place. The undo leaves alone whatever the page has put there since. */
export function substitute(holder: object, key: PropertyKey, value: unknown): Undo {
  const before = disarmTripwire(holder, key);
  if (before && !('value' in before)) return () => {};
  if (before) replaceValue(holder, key, before, value);
  else defineProperty(holder, key, { value, writable: true, configurable: true });
  return () => {
    const current = disarmTripwire(holder, key);
    if (!current || current.value !== value) return;
    if (before) replaceValue(holder, key, current, before.value);
    else deleteProperty(holder, key);
  };
}

function replaceValue(
  holder: object,
  key: PropertyKey,
  { writable }: PropertyDescriptor,
  value: unknown,
): void {
  // To assign comes to the same, and is cheap enough for every frame.
  if (writable) (holder as PageObject)[key] = value;
  else defineProperty(holder, key, { value });
}

/** Calls back whenever an inherited getter is read on this object. */
export function onRead(holder: object, key: string, callback: () => void): Undo {
  if (getOwnPropertyDescriptor(holder, key)) return () => {};
  defineProperty(holder, key, {
    configurable: true,
    get: () => {
      callback();
      return Reflect.get(Object.getPrototypeOf(holder) as object, key, holder) as unknown;
    },
  });
  return () => deleteProperty(holder, key);
}

export function applyNotingError(
  target: PageFunction,
  self: unknown,
  args: unknown[],
  outcome: Outcome,
): unknown {
  try {
    return apply(target, self, args);
  } catch (error) {
    outcome.value = error;
    throw error;
  }
}
