// Pairs each rise and fall of a 1.x sketch's preload counter with a load.
import type { BodyOf, SourceLocation } from '../../../trace/events.ts';
import { RAISED_BY_HAND as RAISE } from '../../../trace/protocol.ts';
import type { Cause } from '../../loads/cause-tracker.ts';
import type { LoadKit } from '../../loads/kit.ts';
import type { Loader, LoadPairing, PairedCall } from '../../loads/time-load.ts';
import type { Span } from '../../log/spans.ts';
import { callers } from '../../page/call-site.ts';
import { afterMicrotask, isFunction } from '../../page/natives.ts';
import type { After, Undo } from '../../page/patcher.ts';
import type { Addon } from '../../registry/addon-ledger.ts';
import type { Sketch } from '../../stages/sketch.ts';
import { CountedLoad } from './counted-load.ts';

// p5 reports a file that is merely large through the same function as its failures.
const LARGE_FILE_NOTICE = 7;

export class PreloadCounter implements LoadPairing {
  private readonly pastPreload = new WeakSet<Sketch>();
  private readonly lateCallers = new WeakSet<Addon>();
  private readonly pending = new Set<CountedLoad>();
  /** Loaders that are on the stack. */
  private readonly calling: CountedLoad[] = [];
  /** p5 raises the counter just before it calls a loader. A rise that no loader follows was written by hand. */
  private unclaimed: CountedLoad | undefined;
  private paused = false;

  constructor(
    private readonly kit: Pick<LoadKit, 'causes' | 'core' | 'ledger' | 'log' | 'p5' | 'patcher' | 'spans'>,
  ) {}

  private get running(): CountedLoad | undefined {
    const cause: Cause | undefined = this.kit.causes.current;
    return cause instanceof CountedLoad ? cause : undefined;
  }

  /** Once setup has begun, the counter holds nothing up. */
  noteSetup(sketch: Sketch): void {
    this.pastPreload.add(sketch);
  }

  watch(sketch: Sketch): void {
    const { patcher } = this.kit;
    patcher.interceptBriefly(sketch.instance, RAISE, () => void this.onRaise(sketch));
    patcher.interceptBriefly(sketch.instance, '_decrementPreload', () => this.onLower(sketch));
  }

  /** Minified builds call this too, though it does nothing there. */
  watchFailures(): void {
    this.kit.patcher.intercept(this.kit.p5, '_friendlyFileLoadError', (_, [kind]) => {
      if (kind !== LARGE_FILE_NOTICE) this.running?.fail({ reason: 'p5 could not load or read the file.' });
      return undefined;
    });
  }

  /** `remove()` raises the counter to keep setup from ever running, which is no load. */
  pause(): Undo {
    this.paused = true;
    return () => void (this.paused = false);
  }

  begin(span: Span, { addon, registered }: Loader, sketch: Sketch): PairedCall {
    const claimed = registered ? this.unclaimed : undefined;
    const load = this.add(span, claimed?.sketch ?? sketch, addon, this.running);
    // A library's own object says nothing about the sketch, but the counter that was raised does.
    span.fields.sketch = load.sketch.id;
    if (claimed) {
      load.raised = true;
      this.unclaimed = undefined;
      // The rise has been reported under this id.
      if (claimed.span.phase === 'draft') span.id = claimed.span.id;
      claimed.release();
    }
    this.calling.push(load);
    return {
      cause: load,
      returned: (withPromise) => {
        this.calling.pop();
        const goesOn = load.raised || (registered && !withPromise);
        if (!goesOn) load.release();
        return goesOn;
      },
      promiseSettled: (state, failure) => {
        if (state === 'rejected' || !load.raised) {
          this.kit.spans.close(span, { state, ...failure });
          if (failure) load.fail(failure);
          load.release();
        } else {
          this.kit.causes.resume(load);
        }
      },
    };
  }

  private add(span: Span, sketch: Sketch, addon: Addon | undefined, cause?: CountedLoad): CountedLoad {
    const load = new CountedLoad(this.kit, span, sketch, addon, cause?.done ? undefined : cause, () =>
      this.pending.delete(load),
    );
    this.pending.add(load);
    return load;
  }

  private onRaise(sketch: Sketch): void {
    if (this.paused) return;
    const { spans, patcher } = this.kit;
    const caller = this.calling.at(-1);
    if (caller && !caller.raised) {
      caller.raised = true;
      return this.report(sketch, 'rise', caller);
    }
    if (this.pastPreload.has(sketch)) return;

    const source = this.kit.core.callSite();
    const addon = this.kit.ledger.at(source);
    const parent = spans.current ?? sketch.pendingSpanFor(source);
    const span = spans.draft({
      kind: 'load',
      name: RAISE,
      addon: addon?.id,
      sketch: sketch.id,
      parent,
      source,
    });
    const hold = (this.unclaimed = this.add(span, sketch, addon));
    hold.raised = true;
    this.report(sketch, 'rise', hold, source);
    afterMicrotask(
      patcher.guarded(() => {
        if (this.unclaimed === hold) this.unclaimed = undefined;
        if (!hold.done) spans.commit(span);
      }),
    );
  }

  private onLower(sketch: Sketch): After {
    const context = this.running;
    let load = context;
    while (load?.done) load = load.cause;
    const [caller] = callers();
    load ??= this.likeliestLoad(sketch, caller, context !== undefined);
    // Without a preload function, p5 leaves the counter as it is.
    if (isFunction(sketch.context.preload)) this.reportFall(sketch, load?.raised ? load : undefined, caller);
    load?.end();
    // The last fall runs setup, which is no part of this load.
    return this.kit.causes.enter(undefined);
  }

  private reportFall(
    sketch: Sketch,
    load: CountedLoad | undefined,
    caller: SourceLocation | undefined,
  ): void {
    if (!this.pastPreload.has(sketch)) return this.report(sketch, 'fall', load, caller);
    // Every loader that is called after setup ends this way, so one for each addon is evidence enough.
    const addon = this.kit.ledger.at(caller);
    if (load || !addon || this.lateCallers.has(addon)) return;
    this.lateCallers.add(addon);
    this.report(sketch, 'late', undefined, caller);
  }

  private report(
    sketch: Sketch,
    step: BodyOf<'counter'>['step'],
    load: CountedLoad | undefined,
    caller: SourceLocation | undefined = this.kit.core.callSite(),
  ): void {
    if (step === 'rise' && this.pastPreload.has(sketch)) return;
    const { ledger, log } = this.kit;
    const count = Number(sketch.context._preloadCount) | 0;
    log.emit({
      type: 'counter',
      sketch: sketch.id,
      step,
      value: count + { rise: 1, fall: -1, late: 0 }[step],
      load: load?.span.id,
      addon: ledger.at(caller)?.id,
      source: caller,
    });
  }

  /** For a fall that came by a way that we cannot follow: the oldest load from the same file, idle ones first. */
  private likeliestLoad(
    sketch: Sketch,
    caller: SourceLocation | undefined,
    idleOnly: boolean,
  ): CountedLoad | undefined {
    const loads = [...this.pending].filter((load) => load.sketch === sketch);
    const sameFile = loads.filter(
      ({ addon, span }) => (addon?.place?.source ?? span.fields.source)?.url === caller?.url,
    );
    return (
      sameFile.find(({ idle }) => idle) ??
      loads.find(({ span }) => span.fields.name === RAISE) ??
      (idleOnly ? undefined : (sameFile[0] ?? loads.find(({ idle }) => idle)))
    );
  }
}
