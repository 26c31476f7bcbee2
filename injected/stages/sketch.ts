// Times the stages of one sketch, the hooks in them, and the sketch's own functions.
import type { SourceLocation } from '../../trace/events.ts';
import { START_UP_FUNCTIONS } from '../../trace/protocol.ts';
import { watchCustomActions } from '../footprint/custom-actions.ts';
import { watchLostWrites } from '../footprint/lost-writes.ts';
import { rendererOf } from '../footprint/renderers.ts';
import { FrameMeter } from './frame-meter.ts';
import type { Hook, HookLists } from '../registry/hook-lists.ts';
import {
  afterMicrotask,
  isFunction,
  later,
  now,
  ownValue,
  type PageFunction,
  type PageObject,
} from '../page/natives.ts';
import { around, substitute, type After, type Undo, type Watcher } from '../page/patcher.ts';
import { isPromise, type Settle } from '../page/promise-watch.ts';
import type { Runtime } from './runtime.ts';
import type { Span, SpanFields } from '../log/spans.ts';
import { watchStageCalls } from './stage-calls.ts';
import { plainValue } from '../page/tripwires.ts';

// A sketch without draw has no first frame to end its start-up.
const AFTER_SETUP = 1000;

export class Sketch {
  readonly id: number;
  /** On 1.x, the sketch's own copy of the registry. */
  hooks: HookLists;
  /** p5 has begun one of its stages. */
  started = false;
  /** Stages and hooks that have started and not ended, oldest first. */
  private readonly pending = new Set<Span>();
  private readonly meter: FrameMeter;
  private timedHooks = new WeakMap<Hook, PageFunction>();
  private readonly failedInFrames = new Set<Hook | undefined>();
  private readonly stopWatchingRequests: Undo;
  private readonly noteCustomActions: () => void;
  private noteLostWrites: (() => void) | undefined;
  private renderer: string | undefined;
  private stage: Span | undefined;
  private liftStandIn: Undo | undefined;
  private lastReturn = 0;
  private afterCoreHook = false;
  private modeKnown = false;
  private removeCalled = false;
  private removed = false;

  constructor(
    readonly runtime: Runtime,
    readonly instance: PageObject,
    source: SourceLocation | undefined,
  ) {
    const { log } = runtime.tools;
    this.id = log.nextId();
    this.hooks = runtime.hooks;
    this.stopWatchingRequests = runtime.tools.requests.hold();
    this.meter = new FrameMeter(runtime.tools, this.id, () => ownValue(instance, '_targetFrameRate'));
    log.emit({ type: 'sketch', id: this.id, runtime: runtime.id, source });
    runtime.tools.startUp.onSketchMade(this.id);
    this.noteCustomActions = watchCustomActions(this, runtime.observation.actors);
  }

  /** Where p5 looks for preload, setup and draw. */
  get context(): PageObject {
    return ownValue(this.instance, '_isGlobal') ? (window as unknown as PageObject) : this.instance;
  }

  get startingUp(): boolean {
    return this.meter.frames === 0;
  }

  /** What code that resumes after an `await` is part of: the waiting hook from its file, else the waiting stage. */
  pendingSpanFor(caller: SourceLocation | undefined): Span | undefined {
    const addon = this.runtime.ledger.inFile(caller?.url);
    const latestFirst = [...this.pending].reverse();
    return (
      latestFirst.find(({ fields }) => addon && fields.addon === addon.id) ??
      latestFirst.find(({ fields }) => fields.kind === 'stage')
    );
  }

  /** Call as p5 starts on a stage's hooks; call the result when they are done. */
  beginStage(name: string): Settle {
    const { api, attribution, observation, tools } = this.runtime;
    const inFrame = name === api.beforeDraw || name === api.afterDraw;
    this.started = true;
    this.liftStandIn?.();
    if (!inFrame) attribution.ignoreChanges();
    observation.beginStage(this, inFrame);
    // A draft, so that a stage without hooks leaves no trace.
    const span =
      inFrame && !this.startingUp ? undefined : tools.spans.draft({ kind: 'stage', name, sketch: this.id });
    this.stage = span;
    if (span) this.pending.add(span);

    return (state, failure) => {
      if (span) this.pending.delete(span);
      if (span?.phase === 'open') tools.spans.close(span, { state, ...failure });
      // A module's arrival is reported late, and it would be blamed for what p5's own hooks have changed.
      if (!inFrame && this.afterCoreHook) attribution.ignoreChanges();
      if (name === 'remove') this.noteRemoved();
      if (name !== api.beforeDraw) observation.endRun(this, inFrame);
      if (state === 'rejected') return;
      if (name === api.beforeDraw) this.timeNextCall('draw', (draw) => this.timeFramePart(draw));
      if (name !== api.afterDraw) return;
      if (this.startingUp) this.noteSetUp();
      this.meter.endFrame();
      this.stopWatchingRequests();
    };
  }

  timeNextRun(stage: string, aroundLoop?: Watcher): Undo {
    return this.hooks.timeNextRun(stage, (hook) => this.timed(hook), aroundLoop);
  }

  timeNextSetup(): void {
    const { api, tools } = this.runtime;
    this.timeNextCall('setup', (setup) => {
      const span = this.openStage('setup');
      span.onClose = () => {
        later(this.stopWatchingRequests, AFTER_SETUP);
        this.noteSetUp();
      };
      // A promise that had already settled ends its span within this microtask.
      const noteIfOutrun = tools.patcher.guarded(() => {
        if (span.phase === 'open') tools.log.emit({ type: 'span-promise', span: span.id, fate: 'outrun' });
      });
      return around(() => api.awaits || afterMicrotask(noteIfOutrun), this.timeCall(setup, span));
    });
  }

  /** Call once, as p5 starts on the sketch: an addon may put its own functions in their place. */
  readFunctions(): void {
    const { context, id, instance, runtime } = this;
    runtime.loaders.wrapCalledIn(context);
    for (const name of [...START_UP_FUNCTIONS, 'draw']) {
      if (isFunction(plainValue(context, name))) {
        runtime.tools.log.emit({ type: 'sketch-function', sketch: id, name });
      }
    }
    watchStageCalls(runtime.tools, context, context === instance ? id : undefined);
    this.noteLostWrites = watchLostWrites(this);
  }

  /** Stands in for one of the sketch's functions for a single call, and is gone again before the sketch's code runs. */
  timeNextCall(name: string, begin: (original: PageFunction) => After): void {
    const { api, tools } = this.runtime;
    this.liftStandIn?.();
    this.noteMode();
    const { context } = this;
    const original = context[name];
    if (!isFunction(original)) return;
    const watcher: Watcher = () => {
      this.liftStandIn?.();
      return around(this.runtime.observation.enterOther(), begin(original));
    };
    const restore = substitute(
      context,
      name,
      tools.patcher.watch(original, watcher, { catches: api.awaits }),
    );
    this.liftStandIn = () => {
      this.liftStandIn = undefined;
      restore();
    };
  }

  openStage(name: string, parent?: Span): Span {
    return this.openSpan({ kind: 'stage', name, sketch: this.id, parent });
  }

  closeSpan(span: Span, ...[state, failure]: Parameters<Settle>): void {
    this.pending.delete(span);
    this.runtime.tools.spans.close(span, { state, ...failure });
  }

  noteMode(): void {
    if (this.modeKnown) return;
    this.modeKnown = true;
    const mode = this.context === this.instance ? 'instance' : 'global';
    this.runtime.tools.log.emit({ type: 'sketch-mode', sketch: this.id, mode });
  }

  noteRemoveCall(): void {
    const { id: sketch, instance, meter, runtime } = this;
    if (this.removeCalled) return;
    this.removeCalled = true;
    const early = !ownValue(instance, '_curElement');
    runtime.tools.log.emit({
      type: 'remove-called',
      sketch,
      frames: meter.frames,
      early,
      source: runtime.callSite(),
    });
  }

  noteRemoved(): void {
    if (this.removed) return;
    this.removed = true;
    this.runtime.tools.log.emit({ type: 'sketch-removed', sketch: this.id });
    this.runtime.onSketchRemoved(this);
    this.runtime.tools.startUp.onSketchStarted(this.id);
    this.stopWatchingRequests();
  }

  /** p5 2.x holds on to a removed sketch, and so to this object. */
  release(): void {
    this.timedHooks = new WeakMap();
    this.meter.release();
    this.stage = undefined;
  }

  /** Call after setup and after the first frame, since a sketch may lack either. */
  private noteSetUp(): void {
    const path = rendererOf(this);
    if (path && path !== this.renderer) {
      this.runtime.tools.log.emit({ type: 'renderer', sketch: this.id, path });
    }
    this.renderer = path;
    this.noteCustomActions();
    this.noteLostWrites?.();
    this.noteLostWrites = undefined;
    this.runtime.tools.startUp.onSketchStarted(this.id);
  }

  private openSpan(fields: SpanFields): Span {
    const span = this.runtime.tools.spans.open(fields);
    this.pending.add(span);
    return span;
  }

  private timed(hook: Hook): PageFunction {
    let timed = this.timedHooks.get(hook);
    if (!timed) {
      const { api, observation, tools } = this.runtime;
      const inFrame = hook.stage === api.beforeDraw || hook.stage === api.afterDraw;
      const watcher: Watcher = () =>
        around(
          observation.enterHook(hook, this, api.awaits || !inFrame),
          inFrame ? this.timeFramePart(hook.callback, hook) : this.timeHook(hook),
        );
      timed = tools.patcher.watch(hook.callback, watcher, { catches: api.awaits });
      this.timedHooks.set(hook, timed);
    }
    return timed;
  }

  private fieldsFor(hook: Hook | undefined): SpanFields {
    if (!hook) return { kind: 'stage', name: 'draw', sketch: this.id };
    const { id, stage, addon, source } = hook;
    return {
      kind: 'hook',
      name: stage,
      sketch: this.id,
      addon: addon.id,
      hook: id,
      source,
      parent: this.stage,
    };
  }

  private timeHook(hook: Hook): After {
    const { attribution } = this.runtime;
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

  timeCall(callee: PageFunction, span: Span): After {
    const { api, tools } = this.runtime;
    const leave = tools.spans.enter(span);
    const takeHandled = api.awaits ? undefined : tools.promises.noteHandlers(callee);
    return (outcome) => {
      leave();
      tools.promises.follow(
        outcome,
        (state, failure) => this.closeSpan(span, state, failure),
        takeHandled?.(),
      );
    };
  }

  /** Only the first frame, and a part's first failure, become spans. */
  private timeFramePart(callee: PageFunction, hook?: Hook): After {
    const { api, tools } = this.runtime;
    const part = this.meter.begin(hook?.stage ?? 'draw', hook?.id);
    const afterSpan = this.startingUp
      ? this.timeCall(callee, this.openSpan(this.fieldsFor(hook)))
      : undefined;
    const start = now();
    return (outcome) => {
      const busy = (this.lastReturn = now()) - start;
      afterSpan?.(outcome);
      const waits = api.awaits && isPromise(outcome.value);
      if (!waits && !outcome.threw) return part.add(busy);
      tools.promises.follow(outcome, (state, failure) => {
        // From 2.1 a stage's hooks start together, so the time until the last one returned is theirs.
        part.add(waits ? busy + now() - this.lastReturn : busy);
        if (state === 'fulfilled' || afterSpan || this.failedInFrames.has(hook)) return;
        this.failedInFrames.add(hook);
        tools.spans.close(tools.spans.open(this.fieldsFor(hook), start), { state, ...failure });
      });
    };
  }
}
