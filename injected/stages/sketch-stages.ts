// Takes one sketch through its stages, as `versions/` sees p5 do it, and announces each step.
import { START_UP_FUNCTIONS } from '../../trace/protocol.ts';
import { afterMicrotask, isFunction, ownValue, type PageFunction } from '../page/natives.ts';
import { around, substitute, type After, type Undo, type Watcher } from '../page/patcher.ts';
import type { Settle } from '../page/promise-watch.ts';
import { plainValue } from '../page/tripwires.ts';
import { CallTimer } from './call-timer.ts';
import type { Kit } from './kit.ts';
import { isInFrame } from './p5-api.ts';
import type { Sketch } from './sketch.ts';

export class SketchStages {
  readonly timer: CallTimer;
  /** p5 has begun one of its stages. */
  started = false;
  private liftStandIn: Undo | undefined;
  private steadyDraw: { original: PageFunction; standIn: PageFunction } | undefined;
  private modeKnown = false;
  private removeCalled = false;
  private removed = false;

  constructor(
    private readonly kit: Kit,
    readonly sketch: Sketch,
  ) {
    this.timer = new CallTimer(kit, sketch);
  }

  /** Call as p5 starts on a stage's hooks; call the result when they are done. */
  beginStage(name: string): Settle {
    const { sketch, timer } = this;
    const { api, attribution, moments, spans } = this.kit;
    const inFrame = isInFrame(api, name);
    this.started = true;
    this.liftStandIn?.();
    if (!inFrame) attribution.ignoreChanges();
    moments.stageBegun.announce(sketch, inFrame);
    // A draft, so that a stage without hooks leaves no trace.
    const span =
      inFrame && !sketch.startingUp ? undefined : spans.draft({ kind: 'stage', name, sketch: sketch.id });
    timer.stage = span;
    if (span) sketch.pending.add(span);

    return (state, failure) => {
      if (span) sketch.pending.delete(span);
      if (span?.phase === 'open') spans.close(span, { state, ...failure });
      if (!inFrame) timer.endStage();
      if (name === 'remove') this.noteRemoved();
      if (name !== api.beforeDraw) moments.runEnded.announce(sketch, inFrame);
      if (state === 'rejected') return;
      if (name === api.beforeDraw) this.timeNextDraw();
      if (name !== api.afterDraw) return;
      if (sketch.startingUp) this.noteSetUp(true);
      timer.frames.meter.endFrame();
    };
  }

  isSteady(stage: string): boolean {
    return isInFrame(this.kit.api, stage) && this.timer.frames.isSteady;
  }

  timeNextRun(stage: string, aroundLoop?: Watcher): Undo {
    const { timer } = this;
    const inFrame = isInFrame(this.kit.api, stage);
    return this.sketch.hooks.timeNextRun(
      stage,
      (hook) => timer.timed(hook, inFrame && timer.frames.isSteady),
      aroundLoop,
    );
  }

  timeNextSetup(): void {
    const { api, log, patcher } = this.kit;
    this.timeNextCall('setup', (setup) => {
      const span = this.timer.openStage('setup');
      span.onClose = () => this.noteSetUp(false);
      // A promise that had already settled ends its span within this microtask.
      const noteIfOutrun = patcher.guarded(() => {
        if (span.phase === 'open') log.emit({ type: 'span-promise', span: span.id, fate: 'outrun' });
      });
      return around(() => api.awaits || afterMicrotask(noteIfOutrun), this.timer.timeCall(setup, span));
    });
  }

  /** Call once, as p5 starts on the sketch: an addon may put its own functions in their place. */
  readFunctions(): void {
    const { context, id } = this.sketch;
    for (const name of [...START_UP_FUNCTIONS, 'draw']) {
      if (isFunction(plainValue(context, name))) {
        this.kit.log.emit({ type: 'sketch-function', sketch: id, name });
      }
    }
    this.kit.moments.sketchStarts.announce(this.sketch);
  }

  timeNextCall(name: string, begin: (original: PageFunction) => After): void {
    const { api, moments, patcher } = this.kit;
    this.standInOnce(name, (original) => {
      const watcher: Watcher = () => {
        this.liftStandIn?.();
        return around(moments.otherCodeRuns.begin(), begin(original));
      };
      return patcher.watch(original, watcher, { catches: api.awaits, once: true });
    });
  }

  noteMode(): void {
    if (this.modeKnown) return;
    this.modeKnown = true;
    const { context, id, instance } = this.sketch;
    this.kit.log.emit({
      type: 'sketch-mode',
      sketch: id,
      mode: context === instance ? 'instance' : 'global',
    });
  }

  noteRemoveCall(): void {
    if (this.removeCalled) return;
    this.removeCalled = true;
    const { id: sketch, instance, frames } = this.sketch;
    const early = !ownValue(instance, '_curElement');
    this.kit.log.emit({ type: 'remove-called', sketch, frames, early, source: this.kit.core.callSite() });
  }

  noteRemoved(): void {
    if (this.removed) return;
    this.removed = true;
    const { log, moments, startUp } = this.kit;
    log.emit({ type: 'sketch-removed', sketch: this.sketch.id });
    moments.sketchRemoved.announce(this.sketch);
    startUp.onSketchStarted(this.sketch.id);
  }

  private timeNextDraw(): void {
    const { timer } = this;
    if (!timer.frames.isSteady) return this.timeNextCall('draw', (draw) => timer.timeFramePart(draw));
    this.standInOnce('draw', (original) => {
      if (this.steadyDraw?.original !== original) {
        const lift: Watcher = () => void this.liftStandIn?.();
        this.steadyDraw = { original, standIn: this.kit.patcher.watch(timer.frames.steady(original), lift) };
      }
      return this.steadyDraw.standIn;
    });
  }

  /** The stand-in lifts itself, so it is gone again before the sketch's code runs. */
  private standInOnce(name: string, standInFor: (original: PageFunction) => PageFunction): void {
    this.liftStandIn?.();
    this.noteMode();
    const { context } = this.sketch;
    const original = context[name];
    if (!isFunction(original)) return;
    const restore = substitute(context, name, standInFor(original));
    this.liftStandIn = () => {
      this.liftStandIn = undefined;
      restore();
    };
  }

  private noteSetUp(hasDrawn: boolean): void {
    this.kit.moments.setUp.announce(this.sketch, hasDrawn);
    this.kit.startUp.onSketchStarted(this.sketch.id);
  }
}
