import type { LoaderKit } from '../../loads/wrap-loaders.ts';
import { isFunction, ownValue } from '../../page/natives.ts';
import type { Undo } from '../../page/patcher.ts';
import type { P5Api } from '../../stages/p5-api.ts';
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
};

export function followV1(runtime: Runtime, kit: LoaderKit): void {
  const { attribution, ledger, loaders, moments, p5 } = kit;
  const registrants: Registrants = new Map();
  const counter = (loaders.pairing = new PreloadCounter(kit));
  const pipelines = new WeakMap<Sketch, Pipeline>();
  let restoreStages: Undo | undefined;
  // Every construction puts a new stage runner on the prototype.
  const onAttached = (): void => {
    restoreStages?.();
    restoreStages = watchStages(kit, pipelines);
    attribution.ignoreChanges();
  };
  watchRegistration(kit, registrants);
  moments.readyForAddons.on(() => {
    watchPromisePreloads(kit);
    counter.watchFailures();
    for (const name of Object.keys(ownValue(p5.prototype, '_preloadMethods') ?? {})) {
      loaders.noteRegistered(name, ledger.core);
    }
  });
  moments.sketchMade.on((sketch) => {
    const stages = runtime.stagesOf(sketch.instance);
    if (stages) pipelines.set(sketch, new Pipeline(kit, stages, counter, registrants, onAttached));
  });
}

function watchStages({ p5, patcher, sketches }: LoaderKit, pipelines: WeakMap<Sketch, Pipeline>): Undo {
  const pipelineOf = (self: unknown): Pipeline | undefined => {
    const sketch = sketches.of(self);
    return sketch && pipelines.get(sketch);
  };
  return isFunction(ownValue(p5.prototype, STAGE_RUNNER))
    ? patcher.intercept(p5.prototype, STAGE_RUNNER, (self, [stage]) =>
        typeof stage === 'string' ? pipelineOf(self)?.runStage(stage) : undefined,
      )
    : patcher.intercept(p5.prototype, 'redraw', (self) => pipelineOf(self)?.runFrames());
}
