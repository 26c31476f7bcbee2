// How one part of the recorder tells others what is happening, without knowing who they are.
import type { After, Patcher, Undo } from './patcher.ts';

class Subscribers<Listener> {
  protected readonly listeners = new Set<Listener>();

  /** A fault in one listener is reported, and the others still hear. */
  constructor(protected readonly patcher: Patcher) {}

  get hasListeners(): boolean {
    return this.listeners.size > 0;
  }

  /** Listeners hear in the order in which they came. */
  on(listener: Listener): Undo {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}

export class Moment<Args extends unknown[] = []> extends Subscribers<(...args: Args) => void> {
  announce(...args: Args): void {
    for (const listener of this.listeners) this.patcher.guard(() => listener(...args));
  }
}

/** A call of the page's code. A listener may return what to do when that has returned or thrown. */
export class Call<Args extends unknown[] = []> extends Subscribers<(...args: Args) => After | undefined> {
  begin(...args: Args): After {
    const endings: (After | undefined)[] = [];
    for (const listener of this.listeners) endings.push(this.patcher.guard(() => listener(...args)));
    return (outcome) => {
      for (const end of endings) if (end) this.patcher.guard(() => end(outcome));
    };
  }
}

/** One undo for several, which runs them last first. */
export function undoAll(...undos: Undo[]): Undo {
  return () => {
    for (const undo of undos.splice(0).reverse()) undo();
  };
}
