// Tells which load the code that is running now belongs to.
//
// A 1.x loader says that it is done by lowering a counter, with nothing to name the load. So while loads are
// pending, the browser's ways to wait are wrapped, and each carries the load that started it to the code that it
// resumes.
import {
  afterMicrotask,
  defineProperty,
  getOwnPropertyDescriptor,
  isFunction,
  isObject,
  type PageFunction,
} from '../natives.ts';
import type { After, Undo, Watcher } from '../patcher.ts';
import { isPromise } from '../promise-watch.ts';
import type { Tools } from '../tools.ts';

// No event marks the end of a task's microtasks, so a resumed load is forgotten after this many turns.
const MICROTASK_TURNS = 40;
const BODY_READERS = ['arrayBuffer', 'blob', 'bytes', 'json', 'text'];

export type EndWait = (failure?: string) => void;

export interface Cause {
  /** The load has started to wait for a request, or for something else. */
  beginWait(isRequest: boolean): EndWait;
}

export class CauseTracker<Load extends Cause> {
  private readonly entered: (Load | undefined)[] = [];
  private readonly byEventTarget = new WeakMap<object, Load>();
  private readonly timers = new Map<unknown, EndWait>();
  private resumed: { load: Load } | undefined;
  private undos: Undo[] | undefined;

  constructor(private readonly tools: Tools) {}

  get current(): Load | undefined {
    if (this.entered.length) return this.entered.at(-1);
    const target = window.event?.target;
    return this.resumed?.load ?? (target ? this.byEventTarget.get(target) : undefined);
  }

  /** For the length of a call. */
  enter(load: Load | undefined): Undo {
    const depth = this.entered.push(load) - 1;
    return () => void this.entered.splice(depth);
  }

  /** For the promise reactions that are about to run. */
  resume(load: Load): void {
    const resumed = (this.resumed = { load });
    let turns = MICROTASK_TURNS;
    const countDown = (): void => {
      if (this.resumed !== resumed) return;
      if (--turns) afterMicrotask(countDown);
      else this.resumed = undefined;
    };
    countDown();
  }

  start(): void {
    if (this.undos) return;
    const { patcher } = this.tools;
    const carry = (
      holder: object,
      key: string,
      begin: (load: Load, self: unknown, args: unknown[]) => After | undefined,
    ): Undo => patcher.intercept(holder, key, this.whenCaused(begin));
    this.undos = [
      carry(window, 'fetch', (load) => this.carryPromise(load, true)),
      ...BODY_READERS.map((key) => carry(Response.prototype, key, (load) => this.carryPromise(load, false))),
      carry(BaseAudioContext.prototype, 'decodeAudioData', (load, _, args) => {
        this.carryCallbacks(load, args);
        return this.carryPromise(load, false);
      }),
      carry(window, 'setTimeout', (load, _, args) => this.carryTimer(load, args)),
      patcher.intercept(window, 'clearTimeout', (_, [id]) => void this.endTimer(id)),
      carry(XMLHttpRequest.prototype, 'send', (load, request) => void this.carryRequest(load, request)),
      this.watchImageSource(),
    ];
  }

  stop(): void {
    for (const undo of this.undos ?? []) undo();
    this.undos = undefined;
    this.timers.clear();
  }

  private whenCaused(begin: (load: Load, self: unknown, args: unknown[]) => After | undefined): Watcher {
    return (self, args) => {
      const load = this.current;
      return load && begin(load, self, args);
    };
  }

  private carryPromise(load: Load, isRequest: boolean): After {
    return (outcome) => {
      if (!isPromise(outcome.value)) return;
      const endWait = load.beginWait(isRequest);
      const end: EndWait = (failure) => {
        endWait(failure);
        this.resume(load);
      };
      const failureOf = (value: unknown): string | undefined =>
        value instanceof Response ? statusFailure(value.status) : undefined;
      outcome.value = this.tools.promises.relay(outcome.value, (value) => end(failureOf(value)), end);
    };
  }

  private carryCallbacks(load: Load, args: unknown[], onCall?: () => void): void {
    args.forEach((callback, index) => {
      if (!isFunction(callback)) return;
      args[index] = this.tools.patcher.watch(callback, () => {
        onCall?.();
        this.resume(load);
        return undefined;
      });
    });
  }

  private carryTimer(load: Load, args: unknown[]): After | undefined {
    const callback = args.slice(0, 1);
    if (!isFunction(callback[0])) return undefined;
    let id: unknown;
    this.carryCallbacks(load, callback, () => this.endTimer(id));
    args[0] = callback[0];
    return ({ threw, value }) => {
      if (!threw) this.timers.set((id = value), load.beginWait(false));
    };
  }

  private endTimer(id: unknown): void {
    this.timers.get(id)?.();
    this.timers.delete(id);
  }

  private carryRequest(load: Load, request: unknown): void {
    if (!(request instanceof XMLHttpRequest)) return;
    this.byEventTarget.set(request, load);
    const endWait = load.beginWait(true);
    // The last readystatechange comes before the page's load and error handlers.
    const onChange = this.tools.patcher.guarded(() => {
      if (request.readyState !== XMLHttpRequest.DONE) return;
      request.removeEventListener('readystatechange', onChange);
      endWait(request.responseURL ? statusFailure(request.status) : 'The request failed.');
    });
    request.addEventListener('readystatechange', onChange);
  }

  private watchImageSource(): Undo {
    const { patcher } = this.tools;
    const { prototype } = HTMLImageElement;
    const original = getOwnPropertyDescriptor(prototype, 'src')?.set as PageFunction | undefined;
    if (!original) return () => {};
    const set = patcher.watch(
      original,
      this.whenCaused((load, image) => void this.carryImage(load, image)),
    );
    defineProperty(prototype, 'src', { set });
    return patcher.untilStopped(() => {
      if (getOwnPropertyDescriptor(prototype, 'src')?.set === set) {
        defineProperty(prototype, 'src', { set: original });
      }
    });
  }

  private carryImage(load: Load, image: unknown): void {
    if (!isObject(image) || !(image instanceof HTMLImageElement)) return;
    this.byEventTarget.set(image, load);
    const endWait = load.beginWait(true);
    const finished = new AbortController();
    const onEnd = this.tools.patcher.guarded(({ type }: Event) => {
      finished.abort();
      endWait(type === 'error' ? 'The image could not be loaded.' : undefined);
    });
    // In the capture phase, to come before the page's own handlers.
    for (const name of ['load', 'error']) {
      image.addEventListener(name, onEnd, { capture: true, signal: finished.signal });
    }
  }
}

function statusFailure(status: number): string | undefined {
  return status >= 400 ? `The server answered ${status}.` : undefined;
}
