// Follows a 1.x sketch through its stages. Most of them are functions that the constructor puts on the sketch.
import type { LoaderKit } from '../../loads/wrap-loaders.ts';
import type { Span } from '../../log/spans.ts';
import { assignOwn, defineProperty, getOwnPropertyNames, isObject, ownValue } from '../../page/natives.ts';
import type { After, Undo, Watcher } from '../../page/patcher.ts';
import { HookLists } from '../../registry/hook-lists.ts';
import type { SketchStages } from '../../stages/sketch-stages.ts';
import type { PreloadCounter } from './preload-counter.ts';
import type { Registrants } from './registration.ts';

export class Pipeline {
  private preload: Span | undefined;
  private restoreInit: Undo | undefined;

  constructor(
    private readonly kit: LoaderKit,
    private readonly stages: SketchStages,
    private readonly counter: PreloadCounter,
    private readonly registrants: Registrants,
    onAttached: () => void,
  ) {
    const { instance } = stages.sketch;
    // `remove` is the last of those functions to be assigned, and no hook has run by then.
    defineProperty(instance, 'remove', {
      configurable: true,
      set: (remove: unknown) => {
        assignOwn(instance, 'remove', remove);
        kit.patcher.guard(() => {
          this.attach();
          onAttached();
        });
      },
    });
  }

  /** Call for every stage that p5 runs through its stage runner. */
  runStage(stage: string): After {
    const endStage = this.beginStage(stage);
    const restore = this.stages.timeNextRun(stage);
    return (outcome) => {
      restore();
      endStage(outcome);
    };
  }

  /** Call around every redraw, where p5 has no stage runner. */
  runFrames(): After {
    const restores = new Map<string, Undo>();
    const arm = (stage: string, next: string): void => {
      const aroundLoop: Watcher = () => {
        const endStage = this.beginStage(stage);
        return (outcome) => {
          endStage(outcome);
          arm(next, stage);
        };
      };
      restores.set(stage, this.stages.timeNextRun(stage, aroundLoop));
    };
    arm('pre', 'post');
    return () => restores.forEach((restore) => restore());
  }

  private attach(): void {
    const { kit, stages } = this;
    const { sketch } = stages;
    const { instance } = sketch;
    const intercept = (key: string, watcher: Watcher): Undo =>
      kit.patcher.interceptBriefly(instance, key, watcher);

    sketch.hooks = new HookLists(
      kit,
      () => ownValue(instance, '_registeredMethods'),
      (callback, stage) => kit.attribution.strayHookOrigin(callback, stage),
      { of: kit.hooks, sketch: sketch.id },
    );
    this.counter.watch(sketch);
    intercept('_start', () => void this.onStart());
    intercept('_runIfPreloadsAreDone', () => void this.onCounterChecked());
    intercept('_setup', () => {
      this.counter.noteSetup(sketch);
      stages.timeNextSetup();
      return undefined;
    });
    intercept('remove', () => {
      stages.noteRemoveCall();
      const restore = this.timeLoop('remove');
      const resume = this.counter.pause();
      return () => {
        restore();
        resume();
        stages.noteRemoved();
      };
    });
    // Up to 1.9 init is a plain loop, even where there is a stage runner.
    this.restoreInit = this.timeLoop('init');
  }

  private timeLoop(stage: string): Undo {
    return this.stages.timeNextRun(stage, () => this.beginStage(stage));
  }

  private beginStage(stage: string): After {
    this.restoreInit?.();
    this.restoreInit = undefined;
    const endStage = this.stages.beginStage(stage);
    return ({ threw }) => {
      endStage(threw ? 'rejected' : 'fulfilled');
      if (stage === 'beforePreload' && !threw) this.timeNextPreload();
      if (stage === 'beforeSetup' && !threw) this.stages.timeNextSetup();
    };
  }

  private onStart(): void {
    const { kit } = this;
    const { instance } = this.stages.sketch;
    kit.attribution.ignoreChanges();
    const targets = instance._preloadMethods;
    for (const name of isObject(targets) ? getOwnPropertyNames(targets) : []) {
      const [target, registrant] = [ownValue(targets, name), this.registrants.get(name)];
      const onSketch = !target || target === kit.p5 || target === kit.p5.prototype;
      const holder = onSketch ? instance : target;
      if (registrant && isObject(holder)) kit.loaders.noteRegistered(name, registrant, holder);
    }
    this.stages.readFunctions();
    this.timeNextPreload();
  }

  /** The stage lasts until the counter is back at zero, long after the function has returned. */
  private timeNextPreload(): void {
    const { kit, stages } = this;
    stages.timeNextCall('preload', () => {
      const span = (this.preload = stages.timer.openStage('preload'));
      const leave = kit.spans.enter(span);
      return ({ threw }) => {
        leave();
        if (threw) stages.timer.closeSpan(span, 'rejected');
      };
    });
  }

  private onCounterChecked(): void {
    if (this.preload && this.stages.sketch.context._preloadCount === 0) {
      this.stages.timer.closeSpan(this.preload, 'fulfilled');
    }
  }
}
