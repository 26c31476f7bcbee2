// Decides when addons are watched closely: during start-up and a few frames, and again when something new happens.
import type { Addon } from '../registry/addon-ledger.ts';
import { ApiUses } from '../footprint/api-uses.ts';
import { HookMembers } from '../footprint/hook-members.ts';
import { Listeners } from '../footprint/listeners.ts';
import type { Hook } from '../registry/hook-lists.ts';
import { isFunction, later, now, type PageFunction } from '../page/natives.ts';
import type { Place } from '../scripts/page-files.ts';
import type { After, Undo } from '../page/patcher.ts';
import { isPromise } from '../page/promise-watch.ts';
import type { Runtime } from '../stages/runtime.ts';
import type { Sketch } from '../stages/sketch.ts';
import type { Change } from '../registry/surface.ts';
import { AccessBook } from './access-book.ts';
import { Actors, type Actor } from './actors.ts';
import { CanvasWatch, FRAMES_TO_WATCH } from './canvas-watch.ts';
import { GlobalWatch } from './global-watch.ts';
import { PropertyWatch } from './property-watch.ts';
import { inferUnrunHooks } from './unrun-hooks.ts';

// For a sketch that draws slowly, or not at all.
const QUIET_TIME = 2000;
const UNDEFINED_NAME = /^ReferenceError: ([\w$]+) is not defined/;

export class Observation {
  readonly actors: Actors;
  private readonly listeners: Listeners;
  private readonly apiUses: ApiUses;
  private readonly hookMembers: HookMembers;
  private readonly book: AccessBook;
  private readonly properties: PropertyWatch;
  private readonly globals: GlobalWatch;
  private readonly canvas: CanvasWatch;
  /** The sketches that are being watched, and the frames that each has to go. */
  private readonly framesLeft = new Map<Sketch, number>();
  private readonly hookCounts = new WeakMap<Sketch, number>();
  private readonly asyncHooks = new WeakSet<Hook>();
  private stopWatchingListeners: Undo | undefined;
  private awake = false;
  private wokenAt = 0;

  constructor(private readonly runtime: Runtime) {
    this.actors = new Actors(runtime);
    this.book = new AccessBook(runtime, this.actors);
    this.apiUses = new ApiUses(runtime, this.actors);
    this.listeners = new Listeners(runtime, this.actors);
    this.properties = new PropertyWatch(runtime, this.actors, this.book, this.apiUses);
    this.hookMembers = new HookMembers(runtime, this.properties);
    this.globals = new GlobalWatch(runtime, this.actors, this.book, this.properties);
    this.canvas = new CanvasWatch(runtime, this.actors);
    runtime.tools.patcher.untilStopped(() => this.properties.disarm());
  }

  wake(): void {
    this.wokenAt = now();
    this.properties.start();
    if (this.awake) return;
    this.awake = true;
    this.stopWatchingListeners = this.listeners.watch();
    this.globals.collect();
    this.sleepWhenQuiet();
  }

  beforeSketch(): void {
    this.collectScriptGlobals();
    this.properties.disarm();
  }

  /** Call when a script has run, or without a place when one is about to. */
  onScript(place?: Place, error?: string): void {
    if (!this.awake) return;
    if (place) this.apiUses.report(error && place.source.url);
    const missing = UNDEFINED_NAME.exec(error ?? '')?.[1];
    if (place && missing) this.book.note({ place }, { space: 'global', key: missing, op: 'miss' });
    this.globals.collect(place && this.runtime.ledger.inFile(place.source.url) ? { place } : undefined);
  }

  onMember(addon: Addon, { holder, key, value, added }: Change): void {
    const { p5, attribution } = this.runtime;
    this.apiUses.noteCode(addon, value);
    if (holder !== p5.prototype && holder !== p5) return;
    const space = holder === p5 ? 'static' : 'member';
    if (!added) {
      // To see whether the next addon that replaces it has kept it.
      if (!attribution.sketchStarted && isFunction(value)) this.properties.keepWatching(holder, key, space);
      return;
    }
    const running = this.actors.running();
    this.properties.noteProvided(running?.addon === addon ? running : { addon }, holder, key, space);
  }

  beginStage(sketch: Sketch, inFrame: boolean): void {
    // What the sketch and p5 have made since the last hook is no addon's.
    if (this.awake) this.globals.collect();
    this.hookMembers.stale = true;
    const hookCount = sketch.hooks.additions;
    if (inFrame && !sketch.startingUp && hookCount === this.hookCounts.get(sketch)) return;
    this.hookCounts.set(sketch, hookCount);
    this.framesLeft.set(sketch, FRAMES_TO_WATCH);
    this.wake();
    this.canvas.look(sketch);
  }

  endRun(sketch: Sketch, isFrame: boolean): void {
    this.canvas.endRun(sketch, isFrame);
    const left = this.framesLeft.get(sketch);
    if (!isFrame || left === undefined) return;
    if (left > 1) this.framesLeft.set(sketch, left - 1);
    else if (this.framesLeft.delete(sketch) && !this.framesLeft.size && !this.actors.waiting.size) {
      this.sleep();
    }
  }

  onSketchRemoved(sketch: Sketch): void {
    this.listeners.onSketchRemoved(sketch);
    this.properties.forget(sketch.instance);
    later(
      this.runtime.tools.patcher.guarded(() => {
        this.book.forget(sketch);
        this.properties.forget(sketch.instance);
        this.framesLeft.delete(sketch);
      }),
      QUIET_TIME,
    );
  }

  /** For the sketch's own functions and p5's own hooks. */
  enterOther(): After {
    this.hookMembers.stale = true;
    return this.actors.enter(undefined);
  }

  enterRegistration(addon: Addon, code: PageFunction): After {
    addon.code = code;
    this.apiUses.noteCode(addon, code);
    this.wake();
    if (!this.actors.running()) this.collectScriptGlobals();
    return this.enterClosely({ addon, code });
  }

  /** `awaited` is false where nothing follows the hook's promise, as in a 1.x frame. */
  enterHook(hook: Hook, sketch: Sketch, awaited: boolean): After {
    if (hook.addon.core) return this.enterOther();
    const actor: Actor = {
      addon: hook.addon,
      code: hook.callback,
      source: hook.source,
      stage: hook.stage,
      sketch,
    };
    const closely = this.awake;
    if (closely && this.actors.waiting.size) this.globals.collect();
    const { api } = this.runtime;
    const setsUp = closely && ![api.beforeDraw, api.afterDraw, 'remove'].includes(hook.stage);
    if (setsUp) this.hookMembers.beforeHook(sketch.instance);
    if (closely && sketch.startingUp) this.apiUses.noteCode(hook.addon, hook.callback);
    const after = closely ? this.enterClosely(actor) : this.actors.enter(actor);
    return (outcome) => {
      after(outcome);
      if (setsUp) this.hookMembers.afterHook(actor, sketch.instance);
      if (closely && outcome.threw) inferUnrunHooks(this.book, actor, hook, sketch);
      if (!awaited || !isPromise(outcome.value)) return;
      if (!this.asyncHooks.has(hook)) this.runtime.tools.log.emit({ type: 'hook-waits', hook: hook.id });
      this.asyncHooks.add(hook);
      this.actors.waiting.add(actor);
      this.runtime.tools.promises.follow(outcome, (state) => {
        if (this.awake) this.globals.collect();
        this.actors.waiting.delete(actor);
        if (setsUp && api.awaits) this.hookMembers.afterResuming(actor, sketch.instance);
        if (closely && state === 'rejected') inferUnrunHooks(this.book, actor, hook, sketch);
      });
    };
  }

  private enterClosely(actor: Actor): After {
    const leave = this.actors.enter(actor);
    const removeTraps = this.globals.trapMissing(actor);
    const compare = actor.sketch && this.properties.compareAround(actor, actor.sketch.instance);
    return () => {
      leave();
      removeTraps();
      compare?.();
      this.globals.collect(actor);
    };
  }

  private collectScriptGlobals(): void {
    if (this.awake) this.globals.collect(this.actors.script());
  }

  private sleepWhenQuiet(): void {
    later(
      this.runtime.tools.patcher.guarded(() => {
        if (!this.awake) return;
        // Until a sketch draws, there is no frame to slow down.
        const busy = !this.runtime.attribution.sketchStarted || now() - this.wokenAt < QUIET_TIME;
        const startingUp =
          this.actors.waiting.size > 0 && [...this.framesLeft.keys()].every((sketch) => sketch.startingUp);
        if (busy || startingUp) this.sleepWhenQuiet();
        else this.sleep();
      }),
      QUIET_TIME,
    );
  }

  private sleep(): void {
    this.awake = false;
    this.stopWatchingListeners?.();
    this.framesLeft.clear();
    this.properties.stop();
  }
}
