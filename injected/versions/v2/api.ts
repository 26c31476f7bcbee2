import { isFunction, ownValue } from '../../page/natives.ts';
import type { P5Api } from '../../stages/p5-api.ts';
import { substitute, type Undo, type Watcher } from '../../page/patcher.ts';
import type { Runtime } from '../../stages/runtime.ts';
import type { Sketch } from '../../stages/sketch.ts';
import { plainValue } from '../../page/tripwires.ts';
import { watchDecorators } from './decorators.ts';
import { watchRefusals } from './refusal.ts';
import { watchRegistration } from './registration.ts';

export const P5_V2: P5Api = {
  awaits: true,
  beforeDraw: 'predraw',
  afterDraw: 'postdraw',
  registry: (p5) => ownValue(p5, 'lifecycleHooks'),
  watch(runtime) {
    watchRegistration(runtime);
    watchStages(runtime);
    watchDecorators(runtime);
    return {
      ...watchRefusals(runtime),
      beforeFirstSketch: () =>
        runtime.tools.patcher.intercept(
          runtime.p5.prototype,
          'remove',
          (self) => void runtime.sketchOf(self)?.noteRemoveCall(),
        ),
    };
  },
};

function watchStages(runtime: Runtime): void {
  const { promises } = runtime.tools;
  const preloadWatches = new WeakMap<Sketch, Undo>();
  runtime.entryPoints.intercept(runtime.p5.prototype, '_runLifecycleHook', (self, [stage]) => {
    const sketch = runtime.sketchOf(self);
    if (!sketch || typeof stage !== 'string') return undefined;
    sketch.noteMode();
    if (stage === 'presetup') {
      sketch.readFunctions();
      preloadWatches.set(sketch, watchPreload(sketch));
    }
    const endStage = sketch.beginStage(stage);
    const restore = sketch.timeNextRun(stage);
    return (outcome) => {
      restore();
      // Our reaction is attached first, so it runs straight before p5 goes on.
      promises.follow(outcome, (state, failure) => {
        endStage(state, failure);
        if (stage === 'postsetup') preloadWatches.get(sketch)?.();
        if (stage === 'presetup' && state === 'fulfilled') sketch.timeNextSetup();
      });
    };
  });
}

/** p5 2.x never calls preload, but an addon may, and so may setup. */
function watchPreload(sketch: Sketch): Undo {
  const { patcher, spans } = sketch.runtime.tools;
  const { context } = sketch;
  const preload = plainValue(context, 'preload');
  if (!isFunction(preload)) return () => {};
  const watcher: Watcher = () => {
    restore();
    const parent = spans.current ?? sketch.pendingSpanFor(sketch.runtime.callSite());
    return sketch.timeCall(preload, sketch.openStage('preload', parent));
  };
  const restore = substitute(context, 'preload', patcher.watch(preload, watcher, { catches: true }));
  return restore;
}
