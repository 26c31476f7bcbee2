// Times the calls that p5 makes for one sketch: to its hooks, and to the sketch's own functions.
import type { Span, SpanFields } from '../log/spans.ts';
import { now, type PageFunction } from '../page/natives.ts';
import { around, type After, type Watcher } from '../page/patcher.ts';
import { isPromise, type Settle } from '../page/promise-watch.ts';
import type { Hook } from '../registry/hook-lists.ts';
import { FrameMeter } from './frame-meter.ts';
import type { Kit } from './kit.ts';
import { isInFrame } from './p5-api.ts';
import type { Sketch } from './sketch.ts';

type Needs = Pick<Kit, 'api' | 'attribution' | 'log' | 'moments' | 'patcher' | 'promises' | 'spans'>;

export class CallTimer {
  readonly meter: FrameMeter;
  /** The span of the stage whose hooks are running. */
  stage: Span | undefined;
  private timedHooks = new WeakMap<Hook, PageFunction>();
  private readonly failedInFrames = new Set<Hook | undefined>();
  private lastReturn = 0;
  private afterCoreHook = false;

  constructor(
    private readonly kit: Needs,
    private readonly sketch: Sketch,
  ) {
    this.meter = new FrameMeter(kit, sketch);
  }

  openStage(name: string, parent?: Span): Span {
    return this.openSpan({ kind: 'stage', name, sketch: this.sketch.id, parent });
  }

  closeSpan(span: Span, ...[state, failure]: Parameters<Settle>): void {
    this.sketch.pending.delete(span);
    this.kit.spans.close(span, { state, ...failure });
  }

  /** What p5 is given to call in a hook's place. */
  timed(hook: Hook): PageFunction {
    let timed = this.timedHooks.get(hook);
    if (!timed) {
      const { api, moments, patcher } = this.kit;
      const inFrame = isInFrame(api, hook.stage);
      const watcher: Watcher = () =>
        around(
          hook.addon.core
            ? moments.otherCodeRuns.begin()
            : moments.hookRuns.begin(hook, this.sketch, api.awaits || !inFrame),
          inFrame ? this.timeFramePart(hook.callback, hook) : this.timeHook(hook),
        );
      timed = patcher.watch(hook.callback, watcher, { catches: api.awaits });
      this.timedHooks.set(hook, timed);
    }
    return timed;
  }

  timeCall(callee: PageFunction, span: Span): After {
    const { api, promises, spans } = this.kit;
    const leave = spans.enter(span);
    const takeHandled = api.awaits ? undefined : promises.noteHandlers(callee);
    return (outcome) => {
      leave();
      promises.follow(outcome, (state, failure) => this.closeSpan(span, state, failure), takeHandled?.());
    };
  }

  /** Only the first frame, and a part's first failure, become spans. */
  timeFramePart(callee: PageFunction, hook?: Hook): After {
    const { api, promises, spans } = this.kit;
    const part = this.meter.begin(hook?.stage ?? 'draw', hook?.id);
    const afterSpan = this.sketch.startingUp
      ? this.timeCall(callee, this.openSpan(this.fieldsFor(hook)))
      : undefined;
    const start = now();
    return (outcome) => {
      const busy = (this.lastReturn = now()) - start;
      afterSpan?.(outcome);
      const waits = api.awaits && isPromise(outcome.value);
      if (!waits && !outcome.threw) return part.add(busy);
      promises.follow(outcome, (state, failure) => {
        // From 2.1 a stage's hooks start together, so the time until the last one returned is theirs.
        part.add(waits ? busy + now() - this.lastReturn : busy);
        if (state === 'fulfilled' || afterSpan || this.failedInFrames.has(hook)) return;
        this.failedInFrames.add(hook);
        spans.close(spans.open(this.fieldsFor(hook), start), { state, ...failure });
      });
    };
  }

  /** A module's arrival is reported late, and it would be blamed for what p5's own hooks have changed. */
  endStage(): void {
    if (this.afterCoreHook) this.kit.attribution.ignoreChanges();
  }

  release(): void {
    this.timedHooks = new WeakMap();
    this.meter.release();
    this.stage = undefined;
  }

  private timeHook(hook: Hook): After {
    const { attribution } = this.kit;
    // p5's own hooks may change it, and that is no addon's doing.
    if (this.afterCoreHook && !hook.addon.core) attribution.ignoreChanges();
    this.afterCoreHook = hook.addon.core;
    if (hook.addon.core) return this.timeCall(hook.callback, this.openSpan(this.fieldsFor(hook)));
    const leave = attribution.enter(hook.addon);
    const after = this.timeCall(hook.callback, this.openSpan(this.fieldsFor(hook)));
    return (outcome) => {
      after(outcome);
      leave();
    };
  }

  private openSpan(fields: SpanFields): Span {
    const span = this.kit.spans.open(fields);
    this.sketch.pending.add(span);
    return span;
  }

  private fieldsFor(hook: Hook | undefined): SpanFields {
    const sketch = this.sketch.id;
    if (!hook) return { kind: 'stage', name: 'draw', sketch };
    const { id, stage, addon, source } = hook;
    return { kind: 'hook', name: stage, sketch, addon: addon.id, hook: id, source, parent: this.stage };
  }
}
