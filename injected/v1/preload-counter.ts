// Pairs each rise and fall of a 1.x sketch's preload counter with a load.
import type { SourceLocation } from '../../trace/events.ts';
import type { Addon } from '../addon-ledger.ts';
import { callers } from '../call-site.ts';
import type { Loader, LoadPairing, PairedCall } from '../loaders.ts';
import { afterMicrotask } from '../natives.ts';
import type { After, Undo } from '../patcher.ts';
import type { Runtime } from '../runtime.ts';
import type { Sketch } from '../sketch.ts';
import type { Span } from '../spans.ts';
import { CauseTracker } from './cause-tracker.ts';
import { CountedLoad } from './counted-load.ts';

const RAISE = '_incrementPreload';
// p5 reports a file that is merely large through the same function as its failures.
const LARGE_FILE_NOTICE = 7;

export class PreloadCounter implements LoadPairing {
  private readonly causes: CauseTracker<CountedLoad>;
  private readonly pending = new Set<CountedLoad>();
  /** Loaders that are on the stack. */
  private readonly calling: CountedLoad[] = [];
  /** p5 raises the counter just before it calls a loader. A rise that no loader follows was written by hand. */
  private unclaimed: CountedLoad | undefined;
  private paused = false;

  constructor(private readonly runtime: Runtime) {
    this.causes = new CauseTracker(runtime.tools);
  }

  watch(sketch: Sketch): void {
    const { patcher } = this.runtime.tools;
    patcher.interceptBriefly(sketch.instance, RAISE, () => void this.onRaise(sketch));
    patcher.interceptBriefly(sketch.instance, '_decrementPreload', () => this.onLower(sketch));
  }

  /** Minified builds call this too, though it does nothing there. */
  watchFailures(): void {
    this.runtime.tools.patcher.intercept(this.runtime.p5, '_friendlyFileLoadError', (_, [kind]) => {
      if (kind !== LARGE_FILE_NOTICE) this.causes.current?.fail('p5 could not load or read the file.');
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
    const load = this.add(span, claimed?.sketch ?? sketch, addon, this.causes.current);
    // A library's own object says nothing about the sketch, but the counter that was raised does.
    span.fields.sketch = load.sketch.id;
    if (claimed) {
      load.raised = true;
      this.unclaimed = undefined;
      claimed.release();
    }
    this.causes.start();
    this.calling.push(load);
    const leave = this.causes.enter(load);
    return {
      returned: (withPromise) => {
        leave();
        this.calling.pop();
        const goesOn = load.raised || (registered && !withPromise);
        if (!goesOn) load.release();
        return goesOn;
      },
      promiseSettled: (state, reason) => {
        if (state === 'rejected' || !load.raised) {
          this.runtime.tools.spans.close(span, { state, reason });
          load.release();
        } else {
          this.causes.resume(load);
        }
      },
    };
  }

  private add(span: Span, sketch: Sketch, addon: Addon | undefined, cause?: CountedLoad): CountedLoad {
    const load = new CountedLoad(span, sketch, addon, cause?.done ? undefined : cause, () => {
      this.pending.delete(load);
      if (!this.pending.size) this.causes.stop();
    });
    this.pending.add(load);
    return load;
  }

  private onRaise(sketch: Sketch): void {
    if (this.paused) return;
    const { spans, patcher } = this.runtime.tools;
    const caller = this.calling.at(-1);
    if (caller && !caller.raised) {
      caller.raised = true;
      return;
    }
    // Once setup has begun, the counter holds nothing up.
    if (sketch.context._preloadDone || sketch.instance._setupDone) return;

    const source = this.runtime.callSite();
    const addon = this.runtime.ledger.inFile(source?.url);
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
    afterMicrotask(
      patcher.guarded(() => {
        if (this.unclaimed === hold) this.unclaimed = undefined;
        if (!hold.done) spans.commit(span);
      }),
    );
  }

  private onLower(sketch: Sketch): After {
    const context = this.causes.current;
    let load = context;
    while (load?.done) load = load.cause;
    (load ?? this.likeliestLoad(sketch, callers()[0], context !== undefined))?.end();
    // The last fall runs setup, which is no part of this load.
    return this.causes.enter(undefined);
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
