// Sees addons read and provide globals. Nothing can be put into the window's prototype chain, so new globals are
// found by comparing, and missing ones only if the addon's text gives their names away.
import {
  assignOwn,
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  isObject,
  ownValue,
} from '../natives.ts';
import type { Undo } from '../patcher.ts';
import type { Runtime } from '../runtime.ts';
import type { AccessBook } from './access-book.ts';
import type { Actor, Actors } from './actors.ts';
import type { PropertyWatch } from './property-watch.ts';
import { hintsOf, usesOf } from './source-hints.ts';

export class GlobalWatch {
  private known = new Set(Object.keys(window));

  constructor(
    private readonly runtime: Runtime,
    private readonly actors: Actors,
    private readonly book: AccessBook,
    private readonly properties: PropertyWatch,
  ) {}

  /** Gives the globals that are new since the last call to an actor, or else to a waiting hook that names them. */
  collect(actor?: Actor): void {
    const { p5 } = this.runtime;
    const keys = Object.keys(window);
    const globalSketch = ownValue(p5, 'instance');
    for (const key of keys) {
      if (this.known.has(key)) continue;
      // In global mode p5 copies its members and the sketch's properties onto the window.
      if (Object.hasOwn(p5.prototype, key) || (isObject(globalSketch) && Object.hasOwn(globalSketch, key)))
        continue;
      const resumed = actor
        ? undefined
        : [...this.actors.waiting].find(({ code }) => code && hintsOf(code).assigned.has(key));
      const provider = actor ?? (resumed && { ...resumed, deferred: true });
      if (provider) this.properties.noteProvided(provider, window, key, 'global');
    }
    this.known = new Set(keys);
  }

  /**
   * Sets a trap for each missing global that the actor's text looks for in a way that cannot throw. A trap goes
   * off once and is gone, so a later bare use of the name still gets its ReferenceError.
   */
  trapMissing(actor: Actor): Undo {
    const names = [...this.namedInOwnText(actor), ...this.namedInHelpers(actor)];
    const undos = [...new Set(names)].map((name) => this.trap(actor, name));
    return () => undos.forEach((undo) => undo());
  }

  thisIsWindow({ sketch }: Actor): boolean {
    return !this.runtime.api.awaits && sketch !== undefined && sketch.context !== sketch.instance;
  }

  private namedInOwnText(actor: Actor): string[] {
    const { code } = actor;
    if (!code) return [];
    const { probedGlobals, onThis, text } = hintsOf(code);
    // A 1.x hook in global mode has the window for `this`, and may keep it under any name.
    const onWindow = this.thisIsWindow(actor) ? [...onThis, ...this.setByOtherHooks(actor, 'assigned')] : [];
    return [...probedGlobals, ...onWindow].filter(
      (name) => !(name in window) && text.includes(name) && (usesOf(code, name)[0] ?? 'bare') !== 'bare',
    );
  }

  /** Nothing says which of an addon's helpers a hook calls first, so no use of the name may be bare. */
  private namedInHelpers(actor: Actor): string[] {
    const code = actor.addon?.code;
    if (!code) return [];
    return this.setByOtherHooks(actor, 'assignedGlobals').filter(
      (name) =>
        !(name in window) && hintsOf(code).probedGlobals.has(name) && !usesOf(code, name).includes('bare'),
    );
  }

  private setByOtherHooks({ sketch, addon }: Actor, kind: 'assigned' | 'assignedGlobals'): string[] {
    const others = sketch?.hooks.all().filter((hook) => hook.addon !== addon && !hook.addon.core) ?? [];
    return others.flatMap(({ callback }) => [...hintsOf(callback)[kind]]);
  }

  private trap(actor: Actor, key: string): Undo {
    const { prototype } = Window;
    const onRead = this.runtime.tools.patcher.guarded(() =>
      this.book.noteOnStack(actor, { space: 'global', key, op: 'miss' }),
    );
    const get = (): undefined => {
      remove();
      onRead();
    };
    const remove = (): void => {
      if (getOwnPropertyDescriptor(prototype, key)?.get === get) deleteProperty(prototype, key);
    };
    const set = (value: unknown): void => {
      remove();
      assignOwn(window, key, value);
    };
    defineProperty(prototype, key, { configurable: true, get, set });
    return remove;
  }
}
