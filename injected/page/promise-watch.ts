// Sees a promise settle without changing who handles it.
//
// Attaching any reaction marks a promise as handled. So our reaction rethrows into a shadow promise, which is
// reported as unhandled in the original's place until the page attaches something. Both `await` and `then` read
// the promise's `constructor` first, and that read tells us.
import { listen } from '../../link/dom-link.ts';
import { failureOf, type Failure } from './failures.ts';
import {
  afterMicrotask,
  apply,
  assignOwn,
  defineProperty,
  deleteProperty,
  getPrototypeOf,
  isAsyncFunction,
  NativePromise,
  promiseThen,
  type PageFunction,
} from './natives.ts';
import type { Outcome, Patcher } from './patcher.ts';

export type Settle = (state: 'fulfilled' | 'rejected', failure?: Failure) => void;

interface Observation {
  listeners: Settle[];
  result?: Parameters<Settle>;
  markHandled: () => void;
  /** Something has awaited it, or attached a handler. */
  taken: boolean;
  onTaken: (() => void)[];
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return value instanceof NativePromise;
}

export class PromiseWatch {
  private readonly observations = new WeakMap<object, Observation>();
  private readonly shadowed = new WeakMap<object, object>();

  constructor(private readonly patcher: Patcher) {
    const showOriginal = patcher.guarded((event: Event) => {
      const original = this.shadowed.get((event as PromiseRejectionEvent).promise);
      if (original) defineProperty(event, 'promise', { value: original });
    });
    for (const name of ['unhandledrejection', 'rejectionhandled']) {
      patcher.untilStopped(listen(window, name, showOriginal));
    }
  }

  /** Reports how a call ended: at once, or when its promise settles. Other thenables may act on `then`, so they end at once. */
  follow({ threw, value }: Outcome, settle: Settle, handled?: ReadonlySet<unknown>): void {
    if (threw) return settle('rejected', value === undefined ? undefined : failureOf(value));
    const observation = isPromise(value) && (this.observations.get(value) ?? this.observe(value));
    if (!observation) return settle('fulfilled');
    if (handled?.has(value)) observation.markHandled();
    if (observation.result) settle(...observation.result);
    else observation.listeners.push(settle);
  }

  /** For a promise that p5 itself awaits at once, so that to handle it changes nothing. */
  followAwaited(outcome: Outcome, settle: Settle): void {
    if (!isPromise(outcome.value)) return this.follow(outcome, settle);
    void apply(promiseThen, outcome.value, [
      () => this.patcher.guard(() => settle('fulfilled')),
      (error: unknown) => this.patcher.guard(() => settle('rejected', failureOf(error))),
    ]);
  }

  /**
   * A promise that settles as this one does, one microtask later. For a fresh promise from the network that is
   * the safest way: the page gets one that we never touch, so the browser alone decides whether it is handled.
   */
  relay<Value>(
    promise: Promise<Value>,
    fulfilled: (value: Value) => void,
    rejected: (failure: Failure) => void,
  ): unknown {
    return apply(promiseThen, promise, [
      (value: Value) => {
        this.patcher.guard(() => fulfilled(value));
        return value;
      },
      (error: unknown) => {
        this.patcher.guard(() => rejected(failureOf(error)));
        throw error;
      },
    ]);
  }

  /**
   * Follows a fresh promise through a relay, which it returns. Nothing of ours is attached to the relay, so to look
   * at its `constructor` handles nothing, and `isGlance` can leave such a look out.
   */
  followFresh(promise: Promise<unknown>, settle: Settle, isGlance: () => boolean): unknown {
    const observation = newObservation(() => deleteProperty(relay, 'constructor'));
    const relay = this.report(promise, observation);
    observation.listeners.push(settle);
    this.trap(relay, observation, () => this.patcher.guard(isGlance));
    return relay;
  }

  /** Calls back if nothing has taken a followed promise within a microtask, and again if something does later. */
  watchTaking(promise: Promise<unknown>, report: (fate: 'dropped' | 'taken') => void): void {
    const observation = this.observations.get(promise);
    afterMicrotask(
      this.patcher.guarded(() => {
        if (!observation || observation.taken) return;
        report('dropped');
        observation.onTaken.push(this.patcher.guarded(() => report('taken')));
      }),
    );
  }

  /** A function may handle its own promise before returning it. Notes every such promise until the result is taken. */
  noteHandlers(callee: PageFunction): () => ReadonlySet<unknown> | undefined {
    if (isAsyncFunction(callee)) return () => undefined;
    const handled = new Set<unknown>();
    const undo = this.patcher.interceptBriefly(
      NativePromise.prototype,
      'then',
      (promise) => void handled.add(promise),
    );
    return () => {
      undo();
      return handled;
    };
  }

  private observe(promise: Promise<unknown>): Observation | undefined {
    // With no constructor to find, `then` makes a plain promise and runs none of a subclass's code.
    if (
      Object.hasOwn(promise, 'constructor') ||
      !defineProperty(promise, 'constructor', { configurable: true })
    ) {
      return undefined;
    }
    let shadow: object;
    const observation = newObservation(() => {
      deleteProperty(promise, 'constructor');
      void apply(promiseThen, shadow, [undefined, () => {}]);
    });
    try {
      shadow = this.report(promise, observation);
    } catch {
      // It only looks like a promise, as a Proxy around one does.
      deleteProperty(promise, 'constructor');
      return undefined;
    }
    this.trap(promise, observation);
    this.shadowed.set(shadow, promise);
    return observation;
  }

  private report(promise: Promise<unknown>, observation: Observation): object {
    const finish: Settle = (...result) => {
      observation.result = result;
      for (const listener of observation.listeners.splice(0)) listener(...result);
    };
    return this.relay(
      promise,
      () => finish('fulfilled'),
      (failure) => finish('rejected', failure),
    ) as object;
  }

  private trap(promise: object, observation: Observation, isGlance?: () => boolean | undefined): void {
    defineProperty(promise, 'constructor', {
      configurable: true,
      get: () => {
        if (!isGlance?.()) observation.markHandled();
        return getPrototypeOf(promise)?.constructor;
      },
      set: (value: unknown) => {
        observation.markHandled();
        assignOwn(promise, 'constructor', value);
      },
    });
    this.observations.set(promise, observation);
  }
}

function newObservation(release: () => void): Observation {
  const observation: Observation = {
    listeners: [],
    taken: false,
    onTaken: [],
    markHandled: () => {
      release();
      observation.taken = true;
      for (const listener of observation.onTaken.splice(0)) listener();
    },
  };
  return observation;
}
