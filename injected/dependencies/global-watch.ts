// Sees addons read and provide globals. Nothing can be put into the window's prototype chain, so new globals are
// found by comparing, and missing ones only if the addon's text gives their names away.
import { NameList } from '../page/name-list.ts';
import {
  assignOwn,
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  isFunction,
  isObject,
  ownValue,
  type PageFunction,
} from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import { hintsOf, testedWithIn, usesOf } from '../page/source-hints.ts';
import { plainDescriptor } from '../page/tripwires.ts';
import { unwrap } from '../page/unwrap.ts';
import type { Kit } from '../stages/kit.ts';
import type { AccessBook } from './access-book.ts';
import type { Actor, Actors } from './actors.ts';
import type { PropertyWatch } from './property-watch.ts';

export class GlobalWatch {
  private readonly known = new NameList(Object.keys(window));

  constructor(
    private readonly kit: Pick<Kit, 'p5' | 'patcher'>,
    private readonly actors: Actors,
    private readonly book: AccessBook,
    private readonly properties: PropertyWatch,
  ) {}

  /** Gives the globals that are new since the last call to an actor, or else to a waiting hook that names them. */
  collect(actor?: Actor): void {
    const { p5 } = this.kit;
    const globalSketch = ownValue(p5, 'instance');
    for (const key of this.known.update(Object.keys(window))) {
      // In global mode p5 copies its members and the sketch's properties onto the window.
      if (Object.hasOwn(p5.prototype, key) || (isObject(globalSketch) && Object.hasOwn(globalSketch, key))) {
        continue;
      }
      const resumed = actor
        ? undefined
        : [...this.actors.waiting].find(({ code }) => code && hintsOf(code).assigned.has(key));
      const provider = actor ?? (resumed && { ...resumed, deferred: true });
      if (provider) this.properties.noteProvided(provider, window, key, 'global');
    }
  }

  /**
   * Sets a trap for each missing global that the actor's text looks for in a way that cannot throw. A trap goes
   * off once and is gone, so a later bare use of the name still gets its ReferenceError.
   */
  trapMissing(actor: Actor): Undo {
    const { code } = actor;
    if (!code) return () => {};
    // No trap can hear `in`.
    for (const key of testedWithIn(code, `window|globalThis|self${actor.thisIsWindow ? '|this' : ''}`)) {
      if (!(key in window)) this.book.note(actor, { space: 'global', key, op: 'miss', inferred: true });
    }
    const promised = this.setByOtherHooks(actor);
    const names = [
      ...this.namedInOwnText(actor, code, promised),
      ...this.namedInHelpers(actor, code, promised),
    ];
    const undos = [...new Set(names)].map((name) => this.trap(actor, name));
    return () => undos.forEach((undo) => undo());
  }

  private namedInOwnText(actor: Actor, code: PageFunction, promised: string[]): string[] {
    const { probedGlobals, onThis, text } = hintsOf(code);
    return [...probedGlobals, ...promised, ...(actor.thisIsWindow ? onThis : [])].filter((name) => {
      const uses = name in window || !text.includes(name) ? [] : usesOf(code, name);
      // A quoted name may be tested with `in`, which a trap would answer wrongly.
      return uses.length > 0 && uses[0] !== 'bare' && !uses.includes('quoted');
    });
  }

  /** Nothing says which helper runs first, so every use of the name has to be harmless. */
  private namedInHelpers(actor: Actor, code: PageFunction, promised: string[]): string[] {
    const missing = promised.filter((name) => !(name in window));
    if (!missing.length) return [];
    const called = [...hintsOf(code).called].map(
      (name): unknown =>
        (plainDescriptor(this.kit.p5.prototype, name) ?? plainDescriptor(window, name))?.value,
    );
    const texts = [code, actor.addon?.code, ...called].map(unwrap).filter(isFunction);
    return missing.filter((name) => {
      const uses = texts
        .filter((helper) => hintsOf(helper).text.includes(name))
        .flatMap((helper) => usesOf(helper, name));
      return uses.length > 0 && uses.every((use) => use === 'property' || use === 'typeof');
    });
  }

  private setByOtherHooks(actor: Actor): string[] {
    const others =
      actor.sketch?.hooks.all().filter(({ addon }) => addon !== actor.addon && !addon.core) ?? [];
    // A hook may keep `this` under any name.
    return others.flatMap(({ callback }) => [
      ...hintsOf(callback)[actor.thisIsWindow ? 'assigned' : 'assignedGlobals'],
    ]);
  }

  private trap(actor: Actor, key: string): Undo {
    const { prototype } = Window;
    const onRead = this.kit.patcher.guarded(() =>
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
