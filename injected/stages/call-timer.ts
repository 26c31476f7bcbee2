// Times the calls that p5 makes for one sketch: to its hooks, and to the sketch's own functions.
import type { Span, SpanFields } from '../log/spans.ts';
import type { PageFunction } from '../page/natives.ts';
import { around, type After, type Watcher } from '../page/patcher.ts';
import { isPromise, type Settle } from '../page/promise-watch.ts';
import type { Hook } from '../registry/hook-lists.ts';
import { FrameCalls, type Needs as FrameNeeds } from './frame-calls.ts';
import type { Kit } from './kit.ts';
import { isInFrame } from './p5-api.ts';
import type { Sketch } from './sketch.ts';

type Needs = FrameNeeds & Pick<Kit, 'attribution'>;

export class CallTimer {
  readonly frames: FrameCalls;
  /** The span of the stage whose hooks are running. */
  stage: Span | undefined;
  private steadyHooks = new WeakMap<Hook, PageFunction>();
  private afterCoreHook = false;

  constructor(
    private readonly kit: Needs,
    private readonly sketch: Sketch,
  ) {
    this.frames = new FrameCalls(kit, sketch, (hook, start) => kit.spans.open(this.fieldsFor(hook), start));
  }

  openStage(name: string, parent?: Span): Span {
    return this.openSpan({ kind: 'stage', name, sketch: this.sketch.id, parent });
  }

  closeSpan(span: Span, ...[state, failure]: Parameters<Settle>): void {
    this.sketch.pending.delete(span);
    this.kit.spans.close(span, { state, ...failure });
  }

  /** What p5 is given to call in a hook's place. */
  timed(hook: Hook, isSteady: boolean): PageFunction {
    const known = isSteady ? this.steadyHooks.get(hook) : undefined;
    return (
      known ??
      this.kit.patcher.guard(() => (isSteady ? this.steady(hook) : this.announced(hook))) ??
      hook.callback
    );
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

  timeFramePart(callee: PageFunction, hook?: Hook): After {
    const span = this.sketch.startingUp ? this.openSpan(this.fieldsFor(hook)) : undefined;
    return this.frames.time(hook, span && this.timeCall(callee, span));
  }

  /** A module's arrival is reported late, and it would be blamed for what p5's own hooks have changed. */
  endStage(): void {
    if (this.afterCoreHook) this.kit.attribution.ignoreChanges();
  }

  /** A sketch that removes itself in a steady frame leaves that frame's stand-in, and so this object, in p5's keeping. */
  release(): void {
    this.steadyHooks = new WeakMap();
    this.frames.meter.release();
  }

  private steady(hook: Hook): PageFunction {
    const standIn = this.frames.steady(hook.callback, hook);
    this.steadyHooks.set(hook, standIn);
    return standIn;
  }

  private announced(hook: Hook): PageFunction {
    const { api, moments, patcher } = this.kit;
    const inFrame = isInFrame(api, hook.stage);
    // Nothing follows a hook's promise in a 1.x frame.
    const mayWait = !hook.addon.core && (api.awaits || !inFrame);
    const watcher: Watcher = () =>
      around(
        (outcome) =>
          mayWait && isPromise(outcome.value) && moments.hookWaits.announce(hook, this.sketch, outcome),
        around(
          hook.addon.core ? moments.otherCodeRuns.begin() : moments.hookRuns.begin(hook, this.sketch),
          inFrame ? this.timeFramePart(hook.callback, hook) : this.timeHook(hook),
        ),
      );
    return patcher.watch(hook.callback, watcher, { catches: api.awaits, once: true });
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
