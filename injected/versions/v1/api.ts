import { isFunction, ownValue } from '../../page/natives.ts';
import type { P5Api } from '../../stages/p5-api.ts';
import type { Undo } from '../../page/patcher.ts';
import type { Runtime } from '../../stages/runtime.ts';
import type { Sketch } from '../../stages/sketch.ts';
import { Pipeline } from './pipeline.ts';
import { PreloadCounter } from './preload-counter.ts';
import { watchPromisePreloads, watchRegistration, type Registrants } from './registration.ts';

/** Later releases run most stages through this method. Earlier ones loop over the lists in place. */
const STAGE_RUNNER = 'callRegisteredHooksFor';

export const P5_V1: P5Api = {
  awaits: false,
  beforeDraw: 'pre',
  afterDraw: 'post',
  registry: (p5) => ownValue(p5.prototype, '_registeredMethods'),
  watch(runtime) {
    const registrants: Registrants = new Map();
    const counter = new PreloadCounter(runtime);
    const pipelines = new WeakMap<Sketch, Pipeline>();
    let restoreStages: Undo | undefined;
    // Every construction puts a new stage runner on the prototype.
    const onAttached = (): void => {
      restoreStages?.();
      restoreStages = watchStages(runtime, pipelines);
      runtime.attribution.ignoreChanges();
    };
    watchRegistration(runtime, registrants);
    return {
      pairing: counter,
      onCoreDefined() {
        watchPromisePreloads(runtime);
        counter.watchFailures();
        for (const name of Object.keys(ownValue(runtime.p5.prototype, '_preloadMethods') ?? {})) {
          runtime.loaders.noteRegistered(name, runtime.ledger.core);
        }
      },
      onSketch: (sketch) => pipelines.set(sketch, new Pipeline(sketch, counter, registrants, onAttached)),
    };
  },
};

function watchStages(runtime: Runtime, pipelines: WeakMap<Sketch, Pipeline>): Undo {
  const { p5, tools } = runtime;
  const pipelineOf = (self: unknown): Pipeline | undefined => {
    const sketch = runtime.sketchOf(self);
    return sketch && pipelines.get(sketch);
  };
  return isFunction(ownValue(p5.prototype, STAGE_RUNNER))
    ? tools.patcher.intercept(p5.prototype, STAGE_RUNNER, (self, [stage]) =>
        typeof stage === 'string' ? pipelineOf(self)?.runStage(stage) : undefined,
      )
    : tools.patcher.intercept(p5.prototype, 'redraw', (self) => pipelineOf(self)?.runFrames());
}
