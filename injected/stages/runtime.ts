// One copy of p5, from the moment that it is found.
import type { SourceLocation } from '../../trace/events.ts';
import { AddonLedger } from '../registry/addon-ledger.ts';
import { Attribution } from '../registry/attribution.ts';
import { callers } from '../page/call-site.ts';
import { CoreExtent } from '../registry/core-extent.ts';
import { EntryPoints } from '../registry/entry-points.ts';
import { watchRendererRequests } from '../footprint/renderers.ts';
import { hideFromFriendlyErrors } from './friendly-errors.ts';
import { HookLists } from '../registry/hook-lists.ts';
import type { LoadPairing } from '../loads/time-load.ts';
import { Loaders } from '../loads/wrap-loaders.ts';
import { watchMediaLoads } from '../loads/media-loads.ts';
import { afterMicrotask, isFunction, isObject, later, ownValue } from '../page/natives.ts';
import { Observation } from '../dependencies/observation.ts';
import type { P5Api, P5ApiWatch } from './p5-api.ts';
import { apiOf, CONSTRUCTION_METHOD, versionOf, type P5 } from '../registry/p5-shape.ts';
import { watchWarnings } from './p5-warnings.ts';
import type { Place } from '../scripts/page-files.ts';
import { onRead, type Undo } from '../page/patcher.ts';
import { Sketch } from './sketch.ts';
import type { Tools } from '../scripts/tools.ts';
import { watchHookOrder } from '../trial/hook-order.ts';

// How long a page's requests are recorded while it has p5 and no sketch.
const WAIT_FOR_A_SKETCH = 5000;
// By then a removed sketch's last frame totals and listeners have been reported.
const TIDY_AFTER = 2500;

export class Runtime {
  readonly id: number;
  readonly ledger: AddonLedger;
  readonly attribution: Attribution;
  readonly hooks: HookLists;
  readonly entryPoints: EntryPoints;
  readonly observation: Observation;
  readonly loaders = new Loaders(this);
  readonly core = new CoreExtent();
  /** True until p5's own code has run to its end. */
  defining = true;
  private readonly apiWatch: P5ApiWatch;
  private readonly sketches = new WeakMap<object, Sketch>();
  private readonly removed: Sketch[] = [];
  private latestSketch: WeakRef<Sketch> | undefined;
  private stopWaitingForCore: Undo | undefined;
  private stopWatchingRequests: Undo | undefined;

  /** `anyDefining` covers the page's other copies too: a 2.x build registers its modules on the global p5 as well. */
  constructor(
    readonly tools: Tools,
    readonly p5: P5,
    readonly api: P5Api,
    place: Place | undefined,
    readonly anyDefining: () => boolean,
  ) {
    this.id = tools.log.nextId();
    tools.log.emit({ type: 'runtime', id: this.id, api: apiOf(p5), source: place?.source });
    if (place) this.core.urls.add(place.source.url);
    this.ledger = new AddonLedger(tools.log, this.id, this.core, place);
    this.attribution = new Attribution(tools, p5, this.ledger, {
      onChange: (addon, change) => {
        if (change.holder === p5.prototype) this.loaders.noteMember(change.key, addon);
        this.observation.onMember(addon, change);
      },
      onSweep: () => this.hooks.reconcile(),
    });
    this.hooks = new HookLists(
      tools,
      () => api.registry(p5),
      (callback, stage) => this.attribution.strayHookOrigin(callback, stage),
    );
    this.entryPoints = new EntryPoints(tools.patcher);
    this.observation = new Observation(this);
    this.apiWatch = api.watch(this);
    tools.patcher.intercept(p5.prototype, CONSTRUCTION_METHOD, (self) => void this.onConstruct(self));
  }

  get pairing(): LoadPairing | undefined {
    return this.apiWatch.pairing;
  }

  /**
   * In a bundle the addons follow p5 in the same script. But the last thing that any full build does is to ask
   * whether the document is ready, and that marks where its own code ends.
   */
  waitForCore(): void {
    const { patcher } = this.tools;
    const onReadyStateRead = patcher.guarded(() => {
      // The friendly errors ask too: inside their own module on 2.x, and long before the canvas exists on 1.x.
      const complete =
        !this.attribution.runningAddon && isFunction(ownValue(this.p5.prototype, 'createCanvas'));
      if (!complete) return;
      const stack = callers();
      this.endCore();
      if (stack[0] && this.tools.files.isBundle(stack[0])) this.core.endAt(stack);
    });
    this.stopWaitingForCore = patcher.untilStopped(onRead(document, 'readyState', onReadyStateRead));
    afterMicrotask(patcher.guarded(() => this.endCore()));
  }

  endCore(): void {
    if (!this.defining) return;
    this.defining = false;
    this.stopWaitingForCore?.();
    for (const url of this.core.urls) this.tools.files.noteP5In(url);
    const version = versionOf(this.p5);
    if (version) this.tools.log.emit({ type: 'version', runtime: this.id, version });
    this.loaders.noteCoreMembers();
    later((this.stopWatchingRequests = this.tools.requests.hold()), WAIT_FOR_A_SKETCH);
    // First, so that its proxy lies beneath the one that attribution takes out earlier.
    this.observation.wake();
    this.attribution.endCore();
    hideFromFriendlyErrors(this.p5, this.tools.patcher);
    watchWarnings(this);
    this.apiWatch.onCoreDefined?.();
    watchHookOrder(this, this.tools.trials.hookOrders, this.tools.trials.hookPlaces);
  }

  /** Call before p5 decorates its functions or binds them to a sketch. */
  prepareForSketch(): void {
    this.endCore();
    const { files } = this.tools;
    const site = this.creationSite();
    const isFirst = !this.attribution.sketchStarted;
    this.attribution.beginSketch(files.currentScriptPlace() ?? (site && files.placeOf(site)));
    this.observation.beforeSketch();
    if (isFirst) {
      watchRendererRequests(this);
      watchMediaLoads(this);
      this.apiWatch.beforeFirstSketch?.();
    }
    this.loaders.wrapMembers();
    // A global sketch gets copies of the functions, so later would be too late.
    this.loaders.wrapCalledIn(window);
  }

  onSketchRemoved(sketch: Sketch): void {
    this.observation.onSketchRemoved(sketch);
    if (this.removed.push(sketch) > 1) return;
    later(
      this.tools.patcher.guarded(() => {
        for (const removed of this.removed.splice(0)) removed.release();
        this.tools.log.dropOldSketches();
      }),
      TIDY_AFTER,
    );
  }

  /** The innermost caller outside p5, or else simply the innermost. */
  callSite(): SourceLocation | undefined {
    const stack = callers();
    return stack.find((frame) => !this.core.has(frame)) ?? stack[0];
  }

  /** The sketch that a value of `this` stands for, if it is a sketch, its graphics buffer or the window. */
  sketchOf(self: unknown): Sketch | undefined {
    const candidates = self === window ? [ownValue(this.p5, 'instance')] : [self, ownValue(self, '_pInst')];
    for (const candidate of candidates) {
      const sketch = isObject(candidate) && this.sketches.get(candidate);
      if (sketch) return sketch;
    }
    return undefined;
  }

  /** For a function that may belong to a library's own object, which says nothing about the sketch. */
  sketchFor(self: unknown): Sketch | undefined {
    return this.sketchOf(self) ?? this.latestSketch?.deref();
  }

  /** The code that says `new p5`, which is nowhere when p5 starts a global sketch by itself. */
  private creationSite(): SourceLocation | undefined {
    const [, ...aboveConstructor] = callers();
    // That it does once the page has loaded, with code that a minifier may have put after its last act.
    if (document.readyState === 'complete') {
      return aboveConstructor.find(({ url }) => !this.core.urls.has(url));
    }
    this.core.exclude(aboveConstructor[0]);
    return aboveConstructor.find((frame) => !this.core.has(frame));
  }

  private onConstruct(self: unknown): void {
    // Graphics buffers borrow the method.
    if (!(self instanceof this.p5) || !isObject(self) || this.sketches.has(self)) return;
    this.prepareForSketch();
    const sketch = new Sketch(this, self, this.creationSite());
    this.stopWatchingRequests?.();
    this.sketches.set(self, sketch);
    this.latestSketch = new WeakRef(sketch);
    this.apiWatch.onSketch?.(sketch);
  }
}
