// Finds what has been added to p5, or replaced in it, by comparing it with how it was.
import { getOwnPropertyNames, isFunction, isObject, ownValue } from '../page/natives.ts';
import type { Patcher } from '../page/patcher.ts';
import { plainDescriptor } from '../page/tripwires.ts';
import { unwrap } from '../page/unwrap.ts';
import type { P5 } from './p5-shape.ts';

export interface Change {
  holder: object;
  key: string;
  /** As the report spells it: `loadCSV`, `p5.Vector.prototype.halve`. */
  path: string;
  value: unknown;
  previous: unknown;
  added: boolean;
}

interface Holder {
  prefix: string;
  isPrototype: boolean;
}

/** An object's properties in their order, each with its value or its getter. */
interface Snapshot {
  keys: string[];
  values: unknown[];
}

export class Snapshots {
  private readonly known = new WeakMap<object, Snapshot>();

  /** New properties and replaced functions since the last call for this object. The first call finds none. */
  changesIn(holder: object, keys: string[], prefix: string = ''): Change[] {
    const changes: Change[] = [];
    const before = this.known.get(holder);
    const snapshot = before ?? { keys: [], values: [] };
    if (!before) this.known.set(holder, snapshot);
    const { keys: knownKeys, values } = snapshot;
    // Properties keep their order, so each is nearly always where the last one ended.
    let at = -1;
    for (const key of keys) {
      at = knownKeys[at + 1] === key ? at + 1 : before ? knownKeys.indexOf(key) : -1;
      const descriptor = plainDescriptor(holder, key);
      const current: unknown = descriptor?.get ?? descriptor?.value;
      const added = at < 0;
      const previous = added ? undefined : values[at];
      if (!added && previous === current) continue;
      if (added) at = knownKeys.push(key) - 1;
      const value = (values[at] = unwrap(current));
      const counts = added || (previous !== value && (isFunction(previous) || isFunction(value)));
      if (before && counts) changes.push({ holder, key, path: prefix + key, value, previous, added });
    }
    return changes;
  }
}

export class Surface {
  private readonly snapshots = new Snapshots();

  constructor(
    private readonly p5: P5,
    private readonly patcher: Patcher,
  ) {}

  /** Changes since the last call. A class that is new counts as one member, whatever it holds. */
  takeChanges(): Change[] {
    // One object that cannot be read must not hide the others.
    return [...this.holders()].flatMap((entry) => this.patcher.guard(() => this.changesIn(...entry)) ?? []);
  }

  classPrototypes(): object[] {
    return [...this.holders()].filter(([, { isPrototype }]) => isPrototype).map(([holder]) => holder);
  }

  /** The path of the member that has this name and value. */
  pathOf(key: string, value: unknown): string {
    for (const [holder, { prefix }] of this.holders()) {
      const descriptor = plainDescriptor(holder, key);
      if (value && [descriptor?.value, descriptor?.get, descriptor?.set].includes(value)) return prefix + key;
    }
    return key;
  }

  private changesIn(holder: object, { prefix, isPrototype }: Holder): Change[] {
    return (
      this.snapshots
        .changesIn(holder, getOwnPropertyNames(holder), prefix)
        // Settings such as `p5.disableFriendlyErrors` are no one's members.
        .filter(({ added, value }) => !added || isPrototype || isObject(value))
    );
  }

  private holders(): Map<object, Holder> {
    const holders = new Map<object, Holder>();
    const add = (holder: unknown, prefix: string, isPrototype: boolean): void => {
      if (isObject(holder) && !holders.has(holder)) holders.set(holder, { prefix, isPrototype });
    };
    add(this.p5.prototype, '', true);
    add(this.p5, 'p5.', false);
    add(ownValue(this.p5, 'renderers'), 'p5.renderers.', false);
    for (const name of getOwnPropertyNames(this.p5)) {
      const value: unknown = plainDescriptor(this.p5, name)?.value;
      if (!/^[A-Z]/.test(name) || !isFunction(value)) continue;
      add(value, `p5.${name}.`, false);
      add(ownValue(value, 'prototype'), `p5.${name}.prototype.`, true);
    }
    return holders;
  }
}
