// Follows the event listeners that addons attach, and says which are still there once a sketch has been removed.
import type { SourceLocation } from '../../trace/events.ts';
import type { Actor } from '../dependencies/actors.ts';
import type { ObservingKit } from '../dependencies/kit.ts';
import { callers } from '../page/call-site.ts';
import { undoAll } from '../page/moment.ts';
import { functionName, getPrototypeOf, later, ownValue } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Sketch } from '../stages/sketch.ts';

// Each call costs a stack trace, and a page may attach thousands.
const MAX_CALLS = 2000;
// An addon may tidy up just after its remove hook.
const TIDYING_TIME = 100;
const FIRES_ONCE = /^(load|DOMContentLoaded)$/;

interface Attached {
  id: number;
  sketch: number;
  target: WeakRef<object>;
  event: unknown;
  callback: WeakRef<object>;
  capture: boolean;
  signal: unknown;
}

const capturing = (options: unknown): boolean => options === true || Boolean(ownValue(options, 'capture'));

type Needs = Pick<
  ObservingKit,
  'actors' | 'closeWatch' | 'core' | 'ledger' | 'log' | 'moments' | 'patcher' | 'sketches' | 'spans'
>;

export function watchListeners(kit: Needs): Undo {
  const listeners = new Listeners(kit);
  let stopWatching: Undo | undefined;
  return undoAll(
    kit.closeWatch.begun.on(() => (stopWatching = listeners.watch())),
    kit.closeWatch.ended.on(() => stopWatching?.()),
    kit.moments.sketchRemoved.on((sketch) => listeners.onSketchRemoved(sketch)),
  );
}

class Listeners {
  /** Those that could outlive their sketch. */
  private readonly attached = new Set<Attached>();
  private stopWatchingRemovals: Undo | undefined;
  private calls = 0;

  constructor(private readonly kit: Needs) {}

  watch(): Undo {
    return this.kit.patcher.intercept(EventTarget.prototype, 'addEventListener', (self, args) => {
      if (++this.calls < MAX_CALLS && args[1]) this.onAdd(self ?? window, args);
      return undefined;
    });
  }

  onSketchRemoved({ id }: Sketch): void {
    const { log, patcher } = this.kit;
    const check = patcher.guarded(() => {
      for (const listener of this.attached) {
        if (listener.sketch !== id) continue;
        const [target, { signal }] = [listener.target.deref(), listener];
        const isOnPage = target === window || (target instanceof Node && target.isConnected);
        const left = isOnPage && !(signal instanceof AbortSignal && signal.aborted);
        log.emit({ type: 'listener-end', listener: listener.id, left });
        this.forget(listener);
      }
    });
    later(check, TIDYING_TIME);
  }

  private onAdd(target: object, [event, callback, options]: unknown[]): void {
    const { ledger, log, patcher } = this.kit;
    const stack = callers();
    const [source] = stack;
    const actor = this.authorOf(stack);
    if (!actor || typeof event !== 'string') return;
    const { sketch, stage } = actor;
    const [id, signal, once] = [log.nextId(), ownValue(options, 'signal'), ownValue(options, 'once')];
    const isSketchSignal = signal === ownValue(sketch?.instance, '_removeSignal');
    const report = patcher.guarded(() => {
      const addon = actor.addon ?? ledger.inFile(source?.url);
      if (!addon) return;
      log.emit({
        type: 'listener',
        id,
        addon: addon.id,
        sketch: sketch?.id,
        stage,
        event,
        target: nameOf(target),
        until: signal ? (isSketchSignal ? 'remove' : 'signal') : once ? 'once' : undefined,
        source,
      });
    });
    // Later, because a script becomes an addon only when its changes are swept up.
    later(report);
    if (!sketch || once || FIRES_ONCE.test(event)) return;
    this.attached.add({
      id,
      sketch: sketch.id,
      target: new WeakRef(target),
      event,
      callback: new WeakRef(callback as object),
      capture: capturing(options),
      signal,
    });
    this.stopWatchingRemovals ??= patcher.intercept(
      EventTarget.prototype,
      'removeEventListener',
      (self, args) => void this.onRemove(self ?? window, args),
    );
  }

  /** A hook, a script as it loads, or an addon's function that the sketch has called. Never p5 on their behalf. */
  private authorOf([source, ...outer]: SourceLocation[]): Actor | undefined {
    const { actors, core, ledger, sketches, spans } = this.kit;
    const actor = actors.current();
    if (!source || core.has(source)) return actors.couldBeBundled(actor, 'addEventListener');
    if (actor) return actor;
    const addon = ledger.inFile(source.url);
    const isCalled = outer.some((frame) => frame.url !== source.url && !core.has(frame));
    const { name: stage, sketch: id } = spans.current?.fields ?? {};
    const sketch = sketches.likeliestFor(undefined);
    return addon && isCalled && id === sketch?.id ? { addon, sketch, stage } : undefined;
  }

  private onRemove(self: unknown, [event, callback, options]: unknown[]): void {
    for (const listener of this.attached) {
      const isSame =
        listener.event === event &&
        listener.callback.deref() === callback &&
        listener.target.deref() === self &&
        listener.capture === capturing(options);
      if (!isSame) continue;
      this.kit.log.emit({ type: 'listener-end', listener: listener.id, left: false });
      this.forget(listener);
    }
  }

  private forget(listener: Attached): void {
    this.attached.delete(listener);
    if (this.attached.size) return;
    this.stopWatchingRemovals?.();
    this.stopWatchingRemovals = undefined;
  }
}

function nameOf(target: object): string {
  if (target === window || target === document) return target === window ? 'window' : 'document';
  return target instanceof Element
    ? `<${target.localName}>`
    : (functionName(ownValue(getPrototypeOf(target), 'constructor')) ?? 'an object');
}
