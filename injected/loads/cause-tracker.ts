// Tells which load the code that is running now belongs to.
//
// Nothing names the load when it makes its second request, or when on 1.x it lowers the counter. So while loads are
// pending, the browser's ways to wait are wrapped, and each carries the load that started it to the code that it
// resumes.
import type { Span } from '../log/spans.ts';
import type { Failure } from '../page/failures.ts';
import { afterMicrotask, isFunction } from '../page/natives.ts';
import { shared, type After, type Patcher, type Undo } from '../page/patcher.ts';
import { isPromise, type PromiseWatch } from '../page/promise-watch.ts';

// No event marks the end of a task's microtasks, so a resumed load is forgotten after this many turns.
const MICROTASK_TURNS = 40;

export type EndWait = (failure?: Failure) => void;

export interface Cause {
  readonly span: Span;
  /** The load whose code started this one. */
  readonly cause: Cause | undefined;
  /** The load has started to wait for a request, or for something else. */
  beginWait?(isRequest: boolean): EndWait;
}

export class CauseTracker {
  /** Follows timers and audio decoding until the result is called. */
  readonly hold = shared(() => this.install());
  private readonly entered: (Cause | undefined)[] = [];
  private readonly byEventTarget = new WeakMap<object, Cause>();
  private readonly timers = new Map<unknown, EndWait | undefined>();
  private resumed: { load: Cause } | undefined;

  constructor(
    private readonly patcher: Patcher,
    private readonly promises: PromiseWatch,
  ) {}

  get current(): Cause | undefined {
    if (this.entered.length) return this.entered.at(-1);
    const target = window.event?.target;
    return this.resumed?.load ?? (target ? this.byEventTarget.get(target) : undefined);
  }

  /** The current load, or once that is over the nearest that started it and is not. */
  get unfinished(): Cause | undefined {
    let load = this.current;
    while (load?.span.phase === 'closed') load = load.cause;
    return load;
  }

  /** For the length of a call. */
  enter(load: Cause | undefined): Undo {
    const depth = this.entered.push(load) - 1;
    return () => void this.entered.splice(depth);
  }

  /** For the promise reactions that are about to run. Without a load, they belong to none. */
  resume(load: Cause | undefined): void {
    const resumed = (this.resumed = load && { load });
    let turns = MICROTASK_TURNS;
    const countDown = (): void => {
      if (!resumed || this.resumed !== resumed) return;
      if (--turns) afterMicrotask(countDown);
      else this.resumed = undefined;
    };
    countDown();
  }

  /** The current load waits for a promise, or for the events of `target`. Call the result when it has arrived. */
  beginWait(isRequest: boolean, target?: object): EndWait {
    const load = this.current;
    if (load && target) this.byEventTarget.set(target, load);
    const endWait = load?.beginWait?.(isRequest);
    return (failure) => {
      endWait?.(failure);
      if (!target) this.resume(load);
    };
  }

  private install(): Undo[] {
    const carry = (
      holder: object,
      key: string,
      begin: (load: Cause, args: unknown[]) => After | undefined,
    ): Undo =>
      this.patcher.intercept(holder, key, (_, args) => {
        const load = this.current;
        return load && begin(load, args);
      });
    return [
      carry(BaseAudioContext.prototype, 'decodeAudioData', (load, args) => this.carryDecoding(load, args)),
      carry(window, 'setTimeout', (load, args) => this.carryTimer(load, args)),
      this.patcher.intercept(window, 'clearTimeout', (_, [id]) => void this.endTimer(id)),
      () => this.timers.clear(),
    ];
  }

  private carryDecoding(load: Cause, args: unknown[]): After {
    this.carryCallbacks(load, args);
    return (outcome) => {
      if (!isPromise(outcome.value)) return;
      const endWait = this.beginWait(false);
      outcome.value = this.promises.relay(outcome.value, () => endWait(), endWait);
    };
  }

  private carryCallbacks(load: Cause, args: unknown[], onCall?: () => void): void {
    args.forEach((callback, index) => {
      if (!isFunction(callback)) return;
      args[index] = this.patcher.watch(callback, () => {
        onCall?.();
        this.resume(load);
        return undefined;
      });
    });
  }

  private carryTimer(load: Cause, args: unknown[]): After | undefined {
    const callback = args.slice(0, 1);
    if (!isFunction(callback[0])) return undefined;
    let id: unknown;
    this.carryCallbacks(load, callback, () => this.endTimer(id));
    args[0] = callback[0];
    return ({ threw, value }) => {
      if (!threw) this.timers.set((id = value), load.beginWait?.(false));
    };
  }

  private endTimer(id: unknown): void {
    this.timers.get(id)?.();
    this.timers.delete(id);
  }
}
