// Times one call to a loader, however that tells that it is done: by a promise, a callback or the 1.x counter.
import type { Span } from '../log/spans.ts';
import { directCallers } from '../page/call-site.ts';
import { failureOf } from '../page/failures.ts';
import { isAsyncFunction, type PageFunction } from '../page/natives.ts';
import type { Outcome, Watcher } from '../page/patcher.ts';
import { isPromise, type Settle } from '../page/promise-watch.ts';
import type { Addon } from '../registry/addon-ledger.ts';
import type { Sketch } from '../stages/sketch.ts';
import type { Cause } from './cause-tracker.ts';
import type { LoadKit } from './kit.ts';
import { callbacksIn } from './load-callbacks.ts';
import { describeTarget } from './requests.ts';

const DEEPEST_AWAIT_IN_P5 = 12;

export type Needs = Pick<
  LoadKit,
  'api' | 'causes' | 'core' | 'ledger' | 'log' | 'patcher' | 'promises' | 'requests' | 'spans'
>;

export interface Loader {
  name: string;
  addon: Addon;
  original: PageFunction;
  /** It was registered with 1.x's preload system. */
  registered: boolean;
  namedLikeOne: boolean;
}

export interface PairedCall {
  cause: Cause;
  /** Call as the loader returns. True if the load goes on, and the pairing will end it. */
  returned(withPromise: boolean): boolean;
  promiseSettled: Settle;
}

export interface LoadPairing {
  begin(span: Span, loader: Loader, sketch: Sketch): PairedCall;
}

/** Call the result as the loader returns. It says whether the call was a load. */
export function timeLoad(
  kit: Needs,
  loader: Loader,
  sketch: Sketch,
  args: unknown[],
  pairing: LoadPairing | undefined,
): (outcome: Outcome) => boolean {
  const { api, causes, core, log, patcher, promises, requests, spans } = kit;
  const source = core.callSite();
  const callbacks = callbacksIn(loader.name, args, api.awaits ? 2 : 1);
  const span = spans.draft({
    kind: 'load',
    name: loader.name,
    addon: loader.addon.id,
    sketch: sketch.id,
    parent: spans.current ?? resumedLoader(kit) ?? sketch.pendingSpanFor(source),
    detail: describeTarget(args[0]),
    callbacks: callbacks.count,
    handles: callbacks.handlesFailure,
    source,
  });
  const close: Settle = (state, failure) => spans.close(span, { state, ...failure });
  const holds = [causes.hold(), requests.hold()];
  span.onClose = () => holds.forEach((release) => release());

  const ownAsync = loader.addon.core && api.awaits;
  const mayCallBack =
    loader.namedLikeOne && !loader.addon.core && !loader.registered && !isAsyncFunction(loader.original);
  let [calledBack, endsByCallback] = [false, false];
  const settleByCallback: Settle = (state, failure) => {
    calledBack = true;
    // Given a failure callback, p5 2.x fulfils the promise even though the load failed.
    if (ownAsync || endsByCallback) close(state, failure);
  };
  const watchCallback = (index: number, watcher: Watcher): void => {
    if (index >= 0) args[index] = patcher.watch(args[index] as PageFunction, watcher, { catches: ownAsync });
  };
  if (ownAsync || mayCallBack) {
    watchCallback(
      callbacks.failure,
      (_, [error]) => void settleByCallback('rejected', failureOf(error ?? 'The load failed.')),
    );
  }
  if (mayCallBack) watchCallback(callbacks.success, () => void settleByCallback('fulfilled'));
  else if (loader.addon.core || loader.registered) {
    // 1.x lowers its counter only after the callback has returned.
    watchCallback(callbacks.success, () => ({ threw, value }) => {
      if (threw) {
        spans.close(span, { state: 'rejected', inCallback: true, ...(ownAsync && failureOf(value)) });
      }
    });
  }

  const paired = pairing?.begin(span, loader, sketch);
  const takeHandled = ownAsync ? undefined : promises.noteHandlers(loader.original);
  const leaves = [spans.enter(span), causes.enter(paired?.cause ?? { span, cause: causes.unfinished })];
  return (outcome) => {
    for (const leave of leaves) leave();
    const handled = takeHandled?.();
    const promise = isPromise(outcome.value) ? outcome.value : undefined;
    const goesOn = paired?.returned(promise !== undefined);
    endsByCallback =
      mayCallBack && !!span.fields.callbacks && !(promise || goesOn || calledBack || outcome.threw);
    const failed = outcome.threw && (loader.namedLikeOne || loader.registered);
    if (promise || goesOn || endsByCallback || failed) spans.commit(span);
    if (span.phase === 'draft') {
      spans.discard(span);
      return false;
    }

    if (promise && ownAsync) {
      outcome.value = promises.followFresh(promise, close, () => isCheckedByP5(kit));
    } else if (promise || outcome.threw) promises.follow(outcome, paired?.promiseSettled ?? close, handled);
    else if (!goesOn && !endsByCallback) close('fulfilled');
    if (isPromise(outcome.value) && !goesOn) {
      promises.watchTaking(outcome.value, (fate) => log.emit({ type: 'span-promise', span: span.id, fate }));
    }
    return true;
  };
}

/** The 2.x load whose own code has gone on after an `await`, as opposed to the sketch's callback. */
function resumedLoader({ api, causes, core, ledger }: Needs): Span | undefined {
  const span = api.awaits ? causes.unfinished?.span : undefined;
  const caller = span && directCallers().find((frame) => !core.has(frame));
  return !caller || ledger.at(caller)?.id === span?.fields.addon ? span : undefined;
}

/** p5 looks at the type of each argument, so to pass it a promise is not to await it. */
function isCheckedByP5({ core }: Needs): boolean {
  const inP5 = directCallers().map((frame) => core.has(frame));
  // The check can go so deep that the stack is cut off before it reaches the sketch.
  return inP5[0] === true && (inP5.includes(false) || inP5.length > DEEPEST_AWAIT_IN_P5);
}
