// One copy of p5, from the moment that it is found: where its own code ends, and when it makes a sketch.
import type { SourceLocation } from '../../trace/events.ts';
import { callers } from '../page/call-site.ts';
import { afterMicrotask, isFunction, isObject, later, ownValue } from '../page/natives.ts';
import { onRead, type Undo } from '../page/patcher.ts';
import { AddonLedger } from '../registry/addon-ledger.ts';
import { Attribution } from '../registry/attribution.ts';
import { CoreExtent } from '../registry/core-extent.ts';
import { EntryPoints } from '../registry/entry-points.ts';
import { HookLists } from '../registry/hook-lists.ts';
import { apiOf, CONSTRUCTION_METHOD, versionOf, type P5 } from '../registry/p5-shape.ts';
import type { Place } from '../scripts/page-files.ts';
import type { Tools } from '../scripts/tools.ts';
import type { Kit } from './kit.ts';
import { newMoments } from './moments.ts';
import type { P5Api } from './p5-api.ts';
import { SketchStages } from './sketch-stages.ts';
import { Sketch, Sketches } from './sketch.ts';

// By then a removed sketch's last frame totals and listeners have been reported.
const TIDY_AFTER = 2500;

export class Runtime {
  readonly kit: Kit;
  /** True until p5's own code has run to its end. */
  defining = true;
  private readonly stages = new WeakMap<Sketch, SketchStages>();
  private willDropSketches = false;
  private stopWaitingForCore: Undo | undefined;

  /** `anyDefining` covers the page's other copies too: a 2.x build registers its modules on the global p5 as well. */
  constructor(
    tools: Tools,
    p5: P5,
    api: P5Api,
    place: Place | undefined,
    readonly anyDefining: () => boolean,
  ) {
    this.kit = newKit(tools, p5, api, place);
    const { attribution, moments, patcher, scriptBoundary } = this.kit;
    scriptBoundary.on((script, scriptPlace) => {
      attribution.sweep(scriptPlace);
      moments.scriptSwept.announce(scriptPlace, script?.error);
    });
    moments.sketchRemoved.on((sketch) => this.forgetLater(sketch));
    moments.sketchRemoved.on(() => this.dropOldSketchesLater());
    patcher.intercept(p5.prototype, CONSTRUCTION_METHOD, (self) => void this.onConstruct(self));
  }

  /** Takes a value of `this`. */
  stagesOf(self: unknown): SketchStages | undefined {
    const sketch = this.kit.sketches.of(self);
    return sketch && this.stages.get(sketch);
  }

  /**
   * In a bundle the addons follow p5 in the same script. But the last thing that any full build does is to ask
   * whether the document is ready, and that marks where its own code ends.
   */
  waitForCore(): void {
    const { attribution, core, files, p5, patcher } = this.kit;
    const onReadyStateRead = patcher.guarded(() => {
      // The friendly errors ask too: inside their own module on 2.x, and long before the canvas exists on 1.x.
      if (attribution.runningAddon || !isFunction(ownValue(p5.prototype, 'createCanvas'))) return;
      const stack = callers();
      this.endCore();
      if (stack[0] && files.isBundle(stack[0])) core.endAt(stack);
    });
    this.stopWaitingForCore = patcher.untilStopped(onRead(document, 'readyState', onReadyStateRead));
    afterMicrotask(patcher.guarded(() => this.endCore()));
  }

  endCore(): void {
    if (!this.defining) return;
    const { attribution, core, files, log, moments, p5, runtimeId } = this.kit;
    this.defining = false;
    this.stopWaitingForCore?.();
    for (const url of core.urls) files.noteP5In(url);
    const version = versionOf(p5);
    if (version) log.emit({ type: 'version', runtime: runtimeId, version });
    moments.coreDefined.announce();
    attribution.endCore();
    moments.readyForAddons.announce();
  }

  /** Call before p5 decorates its functions or binds them to a sketch. */
  prepareForSketch(): void {
    this.endCore();
    const { attribution, files, moments } = this.kit;
    const site = this.creationSite();
    const isFirst = !attribution.sketchStarted;
    attribution.beginSketch(files.currentScriptPlace() ?? (site && files.placeOf(site)));
    if (isFirst) moments.beforeFirstSketch.announce();
    moments.beforeSketch.announce();
  }

  /** The code that says `new p5`, which is nowhere when p5 starts a global sketch by itself. */
  private creationSite(): SourceLocation | undefined {
    const { core } = this.kit;
    const [, ...aboveConstructor] = callers();
    // That it does once the page has loaded, with code that a minifier may have put after its last act.
    if (document.readyState === 'complete') return aboveConstructor.find(({ url }) => !core.urls.has(url));
    core.exclude(aboveConstructor[0]);
    return aboveConstructor.find((frame) => !core.has(frame));
  }

  private onConstruct(self: unknown): void {
    const { hooks, ledger, log, moments, p5, runtimeId, sketches, startUp } = this.kit;
    // Graphics buffers borrow the method.
    if (!(self instanceof p5) || !isObject(self) || sketches.has(self)) return;
    this.prepareForSketch();
    const sketch = new Sketch(log.nextId(), self, hooks, ledger);
    log.emit({ type: 'sketch', id: sketch.id, runtime: runtimeId, source: this.creationSite() });
    sketches.add(sketch);
    this.stages.set(sketch, new SketchStages(this.kit, sketch));
    startUp.onSketchMade(sketch.id);
    moments.sketchMade.announce(sketch);
  }

  /** p5 2.x holds on to a removed sketch, and with it all that we know of it. */
  private forgetLater(sketch: Sketch): void {
    // It may be in a frame now.
    const lastFrame = sketch.frames + 1;
    const forget = (): void => {
      // One that was removed too early may yet start, or may be drawing on.
      if (sketch.startingUp || sketch.frames > lastFrame) return;
      this.kit.sketches.forget(sketch);
      this.stages.get(sketch)?.timer.release();
      this.stages.delete(sketch);
    };
    later(this.kit.patcher.guarded(forget), TIDY_AFTER);
  }

  /** Once for many, since it goes through the whole log. */
  private dropOldSketchesLater(): void {
    if (this.willDropSketches) return;
    this.willDropSketches = true;
    const drop = (): void => {
      this.willDropSketches = false;
      this.kit.log.dropOldSketches();
    };
    later(this.kit.patcher.guarded(drop), TIDY_AFTER);
  }
}

function newKit(tools: Tools, p5: P5, api: P5Api, place: Place | undefined): Kit {
  const { log, patcher } = tools;
  const [runtimeId, core, moments] = [log.nextId(), new CoreExtent(), newMoments(patcher)];
  log.emit({ type: 'runtime', id: runtimeId, api: apiOf(p5), source: place?.source });
  if (place) core.urls.add(place.source.url);
  const ledger = new AddonLedger(log, runtimeId, core, place);
  const attribution = new Attribution(tools, p5, ledger, {
    onChange: (addon, change) => moments.memberChanged.announce(addon, change),
    onSweep: () => hooks.reconcile(),
  });
  const hooks: HookLists = new HookLists(
    tools,
    () => api.registry(p5),
    (callback, stage) => attribution.strayHookOrigin(callback, stage),
  );
  const [entryPoints, sketches] = [new EntryPoints(patcher), new Sketches(p5)];
  return { ...tools, runtimeId, p5, api, core, ledger, attribution, hooks, entryPoints, sketches, moments };
}
