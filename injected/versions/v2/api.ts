import { isFunction, ownValue } from '../../page/natives.ts';
import { substitute, type Undo, type Watcher } from '../../page/patcher.ts';
import { plainValue } from '../../page/tripwires.ts';
import type { Kit } from '../../stages/kit.ts';
import type { P5Api } from '../../stages/p5-api.ts';
import type { Runtime } from '../../stages/runtime.ts';
import type { SketchStages } from '../../stages/sketch-stages.ts';
import { watchDecorators } from './decorators.ts';
import { watchRefusals } from './refusal.ts';
import { watchRegistration } from './registration.ts';

export const P5_V2: P5Api = {
  awaits: true,
  beforeDraw: 'predraw',
  afterDraw: 'postdraw',
  registry: (p5) => ownValue(p5, 'lifecycleHooks'),
};

export function followV2(runtime: Runtime): void {
  const { moments, p5, patcher } = runtime.kit;
  watchRegistration(runtime);
  watchStages(runtime);
  watchDecorators(runtime);
  watchRefusals(runtime);
  moments.beforeFirstSketch.on(() =>
    patcher.intercept(p5.prototype, 'remove', (self) => void runtime.stagesOf(self)?.noteRemoveCall()),
  );
}

function watchStages(runtime: Runtime): void {
  const { entryPoints, p5, promises } = runtime.kit;
  const preloadWatches = new WeakMap<SketchStages, Undo>();
  entryPoints.intercept(p5.prototype, '_runLifecycleHook', (self, [stage]) => {
    const stages = runtime.stagesOf(self);
    if (!stages || typeof stage !== 'string') return undefined;
    stages.noteMode();
    if (stage === 'presetup') {
      stages.readFunctions();
      preloadWatches.set(stages, watchPreload(runtime.kit, stages));
    }
    const endStage = stages.beginStage(stage);
    const isSteady = stages.isSteady(stage);
    const restore = stages.timeNextRun(stage);
    return (outcome) => {
      restore();
      // Our reaction is attached first, so it runs straight before p5 goes on.
      if (isSteady) return promises.followAwaited(outcome, endStage);
      promises.follow(outcome, (state, failure) => {
        endStage(state, failure);
        if (stage === 'postsetup') preloadWatches.get(stages)?.();
        if (stage === 'presetup' && state === 'fulfilled') stages.timeNextSetup();
      });
    };
  });
}

/** p5 2.x never calls preload, but an addon may, and so may setup. */
function watchPreload({ core, patcher, spans }: Kit, { sketch, timer }: SketchStages): Undo {
  const { context } = sketch;
  const preload = plainValue(context, 'preload');
  if (!isFunction(preload)) return () => {};
  const watcher: Watcher = () => {
    restore();
    const parent = spans.current ?? sketch.pendingSpanFor(core.callSite());
    return timer.timeCall(preload, timer.openStage('preload', parent));
  };
  const restore = substitute(context, 'preload', patcher.watch(preload, watcher, { catches: true }));
  return restore;
}
