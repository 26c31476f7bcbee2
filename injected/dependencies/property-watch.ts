// Sees addons read and provide properties of sketches, of p5's prototype and of p5 itself. A proxy at the end of
// the prototype chain hears of names that are missing or new, and a tripwire of reads that find something.
import {
  getOwnPropertyNames,
  getPrototypeOf,
  isObject,
  NativeProxy,
  setPrototypeOf,
} from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import { makeQuickAgain } from '../page/quick-again.ts';
import { armTripwire, disarmTripwire, isEmpty, plainDescriptor } from '../page/tripwires.ts';
import type { Kit } from '../stages/kit.ts';
import type { Access, AccessBook } from './access-book.ts';
import type { Actor, Actors } from './actors.ts';

type Space = Access['space'];

export class PropertyWatch {
  /** What addons have provided, so that it can be watched again later. */
  private readonly provided = new WeakMap<object, Map<string, Space>>();
  private holders: WeakRef<object>[] = [];
  private undos: Undo[] = [];
  /** New properties that the proxy has already dealt with, during the current hook. */
  private readonly assigned = new Set<string>();

  constructor(
    private readonly kit: Pick<Kit, 'attribution' | 'p5' | 'patcher' | 'sketches'>,
    private readonly actors: Actors,
    private readonly book: AccessBook,
  ) {}

  start(): void {
    const { p5 } = this.kit;
    if (!this.undos.length) {
      this.undos = [this.listenBeneath(p5.prototype, 'member'), this.listenBeneath(p5, 'static')];
    }
    this.forEachProvided((holder, key, space) => this.arm(holder, key, space));
  }

  stop(): void {
    this.disarm();
    for (const undo of this.undos.splice(0)) undo();
    for (const holder of this.liveHolders()) if (holder !== window) makeQuickAgain(holder);
  }

  /** p5 looks at property descriptors as it builds a sketch. */
  disarm(): void {
    this.forEachProvided(disarmTripwire);
  }

  /** p5 2.x holds on to a removed sketch, and each later one would have it armed again. */
  forget(instance: object): void {
    for (const key of this.provided.get(instance)?.keys() ?? []) disarmTripwire(instance, key);
    this.provided.delete(instance);
    this.holders = this.holders.filter((reference) => reference.deref() !== instance);
  }

  /** For a property that was found by comparing, after it was made. */
  noteProvided(actor: Actor, holder: object, key: string, space: Space): void {
    if (!isEmpty(plainDescriptor(holder, key)?.value) || plainDescriptor(holder, key)?.get) {
      this.book.note(actor, this.access(holder, key, space, 'provide'));
    }
    this.keepWatching(holder, key, space);
  }

  isProvided(holder: object, key: string): boolean {
    return this.provided.get(holder)?.has(key) ?? false;
  }

  /** Finds what a hook defines on its sketch without assigning. Call the result when the hook returns. */
  compareAround(actor: Actor, instance: object): Undo {
    const before = new Set(getOwnPropertyNames(instance));
    this.assigned.clear();
    return () => {
      for (const key of getOwnPropertyNames(instance)) {
        if (before.has(key) || this.assigned.has(key) || Object.hasOwn(this.kit.p5.prototype, key)) {
          continue;
        }
        this.noteProvided(actor, instance, key, 'member');
      }
    };
  }

  private access(receiver: unknown, key: string, space: Space, op: Access['op']): Access {
    return { space, key, op, on: space === 'member' ? this.kit.sketches.of(receiver) : undefined };
  }

  /** Returns whether an addon did it. */
  private report(receiver: unknown, key: string, space: Space, op: Access['op']): boolean {
    const actor = this.actors.current();
    if (actor && op === 'miss') this.actors.missed.announce(actor, key);
    return (
      actor !== undefined &&
      // `in` does not say which object was asked, and in a hook that is most likely the sketch.
      this.book.noteOnStack(actor, this.access(receiver ?? actor.sketch?.instance, key, space, op))
    );
  }

  private listenBeneath(holder: object, space: Space): Undo {
    const { patcher } = this.kit;
    const { isNoAddon } = this.actors;
    const parent = getPrototypeOf(holder);
    const target = Object.create(parent) as object;
    const onLookup = patcher.guarded((receiver: unknown, key: PropertyKey) => {
      if (typeof key === 'string' && !(key in target)) this.report(receiver, key, space, 'miss');
    });
    const onNew = patcher.guarded((receiver: unknown, key: PropertyKey, value: unknown) => {
      if (typeof key !== 'string' || !isObject(receiver)) return;
      this.assigned.add(key);
      // An empty value only reserves the name.
      const byAddon = isEmpty(value)
        ? this.actors.current()?.addon
        : this.report(receiver, key, space, 'provide');
      if (byAddon) this.keepWatching(receiver, key, space);
    });
    const listener = new NativeProxy(target, {
      get: (_, key, receiver) => (
        isNoAddon() || onLookup(receiver, key),
        Reflect.get(target, key, receiver) as unknown
      ),
      has: (_, key) => (isNoAddon() || onLookup(undefined, key), key in target),
      set: (_, key, value, receiver) =>
        Reflect.set(target, key, value, receiver) && (onNew(receiver, key, value), true),
    });
    setPrototypeOf(holder, listener);
    return patcher.untilStopped(() => {
      if (getPrototypeOf(holder) === listener) setPrototypeOf(holder, parent);
    });
  }

  keepWatching(holder: object, key: string, space: Space): void {
    let keys = this.provided.get(holder);
    if (!keys) {
      this.provided.set(holder, (keys = new Map<string, Space>()));
      this.holders.push(new WeakRef(holder));
    }
    keys.set(key, space);
    if (this.undos.length) this.arm(holder, key, space);
  }

  private arm(holder: object, key: string, space: Space): void {
    const { attribution, patcher } = this.kit;
    const onRead = patcher.guarded((receiver: unknown, value: unknown) =>
      this.report(receiver, key, space, isEmpty(value) ? 'miss' : 'read'),
    );
    armTripwire(holder, key, {
      onRead: (receiver, value) => this.actors.isNoAddon() || onRead(receiver, value),
      onReplace: patcher.guarded(() => {
        if (holder !== window && !attribution.sketchStarted) attribution.onWrite(holder, key);
      }),
      onFilled: patcher.guarded((receiver) => {
        if (this.report(receiver, key, space, 'provide')) this.keepWatching(receiver, key, space);
      }),
    });
  }

  private liveHolders(): object[] {
    this.holders = this.holders.filter((reference) => reference.deref());
    return this.holders.flatMap((reference) => reference.deref() ?? []);
  }

  private forEachProvided(visit: (holder: object, key: string, space: Space) => void): void {
    for (const holder of this.liveHolders()) {
      for (const [key, space] of this.provided.get(holder) ?? []) visit(holder, key, space);
    }
  }
}
