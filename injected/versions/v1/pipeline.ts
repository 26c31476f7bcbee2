// Follows a 1.x sketch through its stages. Most of them are functions that the constructor puts on the sketch.
import { HookLists } from '../../registry/hook-lists.ts';
import { assignOwn, defineProperty, getOwnPropertyNames, isObject, ownValue } from '../../page/natives.ts';
import type { After, Undo, Watcher } from '../../page/patcher.ts';
import type { Sketch } from '../../stages/sketch.ts';
import type { Span } from '../../log/spans.ts';
import type { PreloadCounter } from './preload-counter.ts';
import type { Registrants } from './registration.ts';

export class Pipeline {
  private preload: Span | undefined;
  private restoreInit: Undo | undefined;

  constructor(
    private readonly sketch: Sketch,
    private readonly counter: PreloadCounter,
    private readonly registrants: Registrants,
    onAttached: () => void,
  ) {
    const { instance, runtime } = sketch;
    // `remove` is the last of those functions to be assigned, and no hook has run by then.
    defineProperty(instance, 'remove', {
      configurable: true,
      set: (remove: unknown) => {
        assignOwn(instance, 'remove', remove);
        runtime.tools.patcher.guard(() => {
          this.attach();
          onAttached();
        });
      },
    });
  }

  /** Call for every stage that p5 runs through its stage runner. */
  runStage(stage: string): After {
    const endStage = this.beginStage(stage);
    const restore = this.sketch.timeNextRun(stage);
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
      restores.set(stage, this.sketch.timeNextRun(stage, aroundLoop));
    };
    arm('pre', 'post');
    return () => restores.forEach((restore) => restore());
  }

  private attach(): void {
    const { sketch } = this;
    const { instance, runtime } = sketch;
    const intercept = (key: string, watcher: Watcher): Undo =>
      runtime.tools.patcher.interceptBriefly(instance, key, watcher);

    sketch.hooks = new HookLists(
      runtime.tools,
      () => ownValue(instance, '_registeredMethods'),
      (callback, stage) => runtime.attribution.strayHookOrigin(callback, stage),
      { of: runtime.hooks, sketch: sketch.id },
    );
    this.counter.watch(sketch);
    intercept('_start', () => void this.onStart());
    intercept('_runIfPreloadsAreDone', () => void this.onCounterChecked());
    intercept('_setup', () => {
      this.counter.noteSetup(sketch);
      sketch.timeNextSetup();
      return undefined;
    });
    intercept('remove', () => {
      sketch.noteRemoveCall();
      const restore = this.timeLoop('remove');
      const resume = this.counter.pause();
      return () => {
        restore();
        resume();
        sketch.noteRemoved();
      };
    });
    // Up to 1.9 init is a plain loop, even where there is a stage runner.
    this.restoreInit = this.timeLoop('init');
  }

  private timeLoop(stage: string): Undo {
    return this.sketch.timeNextRun(stage, () => this.beginStage(stage));
  }

  private beginStage(stage: string): After {
    this.restoreInit?.();
    this.restoreInit = undefined;
    const endStage = this.sketch.beginStage(stage);
    return ({ threw }) => {
      endStage(threw ? 'rejected' : 'fulfilled');
      if (stage === 'beforePreload' && !threw) this.timeNextPreload();
      if (stage === 'beforeSetup' && !threw) this.sketch.timeNextSetup();
    };
  }

  private onStart(): void {
    const { instance, runtime } = this.sketch;
    runtime.attribution.ignoreChanges();
    const targets = instance._preloadMethods;
    for (const name of isObject(targets) ? getOwnPropertyNames(targets) : []) {
      const [target, registrant] = [ownValue(targets, name), this.registrants.get(name)];
      const onSketch = !target || target === runtime.p5 || target === runtime.p5.prototype;
      const holder = onSketch ? instance : target;
      if (registrant && isObject(holder)) runtime.loaders.noteRegistered(name, registrant, holder);
    }
    this.sketch.readFunctions();
    this.timeNextPreload();
  }

  /** The stage lasts until the counter is back at zero, long after the function has returned. */
  private timeNextPreload(): void {
    const { sketch } = this;
    sketch.timeNextCall('preload', () => {
      const span = (this.preload = sketch.openStage('preload'));
      const leave = sketch.runtime.tools.spans.enter(span);
      return ({ threw }) => {
        leave();
        if (threw) sketch.closeSpan(span, 'rejected');
      };
    });
  }

  private onCounterChecked(): void {
    if (this.preload && this.sketch.context._preloadCount === 0) {
      this.sketch.closeSpan(this.preload, 'fulfilled');
    }
  }
}
