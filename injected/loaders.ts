// Wraps the functions that load files, and only those: wrapping all of p5 would make a sketch several times slower.
import type { Addon } from './addon-ledger.ts';
import { isAsyncFunction, isFunction, getOwnPropertyNames, type PageFunction } from './natives.ts';
import { unwrap, type After, type Watcher } from './patcher.ts';
import { isPromise, type Settle } from './promise-watch.ts';
import type { Runtime } from './runtime.ts';
import type { Sketch } from './sketch.ts';
import type { Span } from './spans.ts';
import { plainDescriptor } from './tripwires.ts';

const LOADER_NAME = /^(?!loadPixels$)((pre)?load($|[^a-z])|http(Get|Post|Do)$)/;
const MAX_DETAIL_LENGTH = 500;
// After so many calls that loaded nothing, a function is taken to be no loader, and is no longer slowed down.
const MAX_IDLE_CALLS = 100;

const memberOf = (holder: object, name: string): unknown => plainDescriptor(holder, name)?.value;

export interface Loader {
  name: string;
  addon: Addon;
  /** It was registered with 1.x's preload system. */
  registered: boolean;
}

export interface PairedCall {
  /** Call as the loader returns. True if the load goes on, and the pairing will end it. */
  returned(withPromise: boolean): boolean;
  promiseSettled: Settle;
}

export interface LoadPairing {
  begin(span: Span, loader: Loader, sketch: Sketch): PairedCall;
}

export class Loaders {
  private readonly owners = new Map<string, Addon>();
  private readonly registeredNames = new Set<string>();
  private readonly unwrappedNames = new Set<string>();
  private readonly wrappedElsewhere = new WeakMap<object, Set<string>>();
  private wrapping = false;

  constructor(private readonly runtime: Runtime) {}

  noteCoreMembers(): void {
    for (const name of getOwnPropertyNames(this.runtime.p5.prototype)) {
      if (LOADER_NAME.test(name)) this.noteMember(name, this.runtime.ledger.core);
    }
  }

  noteMember(name: string, addon: Addon): void {
    this.owners.set(name, addon);
    this.unwrappedNames.add(name);
    if (this.wrapping) this.wrapMembers();
  }

  /** `holder` is where p5 will look for it, if that is not its prototype. */
  noteRegistered(name: string, registrant: Addon, holder?: object): void {
    const isNew = !this.registeredNames.has(name);
    this.registeredNames.add(name);
    if (!holder) {
      if (isNew && !this.isLoader(name, true)) this.noteMember(name, this.owners.get(name) ?? registrant);
      return;
    }
    const names = this.wrappedElsewhere.get(holder) ?? new Set<string>();
    if (!names.has(name) && isFunction(memberOf(holder, name))) {
      this.runtime.tools.patcher.interceptBriefly(holder, name, this.watcher(holder, name, registrant));
      this.wrappedElsewhere.set(holder, names.add(name));
    }
  }

  /** Left until a sketch is built, so that while addons register they find their own functions on the prototype. */
  wrapMembers(): void {
    const { p5, tools } = this.runtime;
    this.wrapping = true;
    for (const name of this.unwrappedNames) {
      const addon = this.owners.get(name);
      const member = memberOf(p5.prototype, name);
      if (addon && member === unwrap(member) && this.isLoader(name)) {
        tools.patcher.intercept(p5.prototype, name, this.watcher(p5.prototype, name, addon));
      }
    }
    this.unwrappedNames.clear();
  }

  private isLoader(name: string, byItself = false): boolean {
    if (!byItself && this.registeredNames.has(name)) return true;
    return (
      LOADER_NAME.test(name) ||
      (!name.startsWith('_') && isAsyncFunction(memberOf(this.runtime.p5.prototype, name)))
    );
  }

  private watcher(holder: object, name: string, addon: Addon): Watcher {
    const original = memberOf(holder, name) as PageFunction;
    const namedLikeOne = LOADER_NAME.test(name);
    let idleCalls = 0;
    return (self, args) => {
      const registered = this.registeredNames.has(name);
      const sketch = this.runtime.sketchFor(self);
      if (!sketch || (!registered && idleCalls > MAX_IDLE_CALLS)) return undefined;
      // An async function of any other name is a load only while it holds up the first frame.
      if (!registered && !namedLikeOne && !sketch.startingUp) return undefined;
      if (addon.core && name.startsWith('http') && this.insideCoreLoad()) return undefined;
      const { span, after } = this.begin({ name, addon, registered }, original, sketch, args);
      return (outcome) => {
        after(outcome);
        idleCalls = span.phase === 'draft' ? idleCalls + 1 : 0;
      };
    };
  }

  private insideCoreLoad(): boolean {
    const { kind, addon } = this.runtime.tools.spans.current?.fields ?? {};
    return kind === 'load' && addon === this.runtime.ledger.core.id;
  }

  private begin(
    loader: Loader,
    original: PageFunction,
    sketch: Sketch,
    args: unknown[],
  ): { span: Span; after: After } {
    const { spans, promises, patcher } = this.runtime.tools;
    const source = this.runtime.callSite();
    const span = spans.draft({
      kind: 'load',
      name: loader.name,
      addon: loader.addon.id,
      sketch: sketch.id,
      parent: spans.current ?? sketch.pendingSpanFor(source),
      detail: describeTarget(args[0]),
      source,
    });
    const close: Settle = (state, reason) => spans.close(span, { state, reason });

    const ownAsync = loader.addon.core && this.runtime.api.awaits;
    // Given a failure callback, p5 2.x fulfils the promise even though the load failed.
    const failureIndex = ownAsync ? args.findLastIndex(isFunction) : -1;
    if (failureIndex > args.findIndex(isFunction)) {
      args[failureIndex] = patcher.watch(args[failureIndex] as PageFunction, (_, [error]) => {
        promises.follow({ threw: true, value: error ?? 'The load failed.' }, close);
        return undefined;
      });
    }

    const paired = this.runtime.pairing?.begin(span, loader, sketch);
    const takeHandled = ownAsync ? undefined : promises.noteHandlers(original);
    const leave = spans.enter(span);
    const after: After = (outcome) => {
      leave();
      const handled = takeHandled?.();
      const promise = isPromise(outcome.value) ? outcome.value : undefined;
      const goesOn = paired?.returned(promise !== undefined);
      if (promise || goesOn) spans.commit(span);

      if (promise && ownAsync) {
        outcome.value = promises.relay(
          promise,
          () => close('fulfilled'),
          (reason) => close('rejected', reason),
        );
      } else if (promise || outcome.threw) {
        promises.follow(outcome, paired?.promiseSettled ?? close, handled);
      } else if (!goesOn && span.phase === 'open') {
        close('fulfilled');
      }
    };
    return { span, after };
  }
}

function describeTarget(target: unknown): string | undefined {
  const text = target instanceof Request ? target.url : target instanceof URL ? target.href : target;
  return typeof text === 'string' ? text.slice(0, MAX_DETAIL_LENGTH) : undefined;
}
