// Catches p5 as it defines itself. Every build copies its constants onto `p5.prototype` by assignment, before it
// registers its modules, so a setter on Object.prototype sees it first, even in a bundle with no global.
import {
  assignOwn,
  defineProperty,
  deleteProperty,
  getOwnPropertyDescriptor,
  isObject,
  ownValue,
} from '../page/natives.ts';
import type { Patcher } from '../page/patcher.ts';
import { isP5, type P5 } from '../registry/p5-shape.ts';

// Private names only: a public one would turn a sketch's "CENTER is not defined" into a silent undefined.
// There are two in case a release renames one.
const TRAPPED_CONSTANTS = ['_CTX_MIDDLE', '_DEFAULT_LEADMULT'] as const;

export function trapP5(patcher: Patcher, onFound: (p5: P5) => void): void {
  for (const name of TRAPPED_CONSTANTS) {
    let constant: unknown;
    const inspect = patcher.guarded((receiver: object, value: unknown) => {
      const constructor = ownValue(receiver, 'constructor');
      if (!isP5(constructor) || constructor.prototype !== receiver) return;
      constant = value;
      onFound(constructor);
    });
    const set = function (this: unknown, value: unknown): void {
      if (!isObject(this)) return;
      assignOwn(this, name, value);
      inspect(this, value);
    };
    // 1.x looks each constant up as a global, and scolds the sketch if one exists with another value.
    const get = function (this: unknown): unknown {
      return this === window ? constant : undefined;
    };
    assignOwn(set, 'document', document);
    defineProperty(Object.prototype, name, { configurable: true, get, set });
    patcher.untilStopped(() => {
      if (getOwnPropertyDescriptor(Object.prototype, name)?.set === set) {
        deleteProperty(Object.prototype, name);
      }
    });
  }
}

/** A frame's first document inherits the window of its about:blank, so a trap has to be for this very document. */
export function isBeingRecorded(): boolean {
  return (
    ownValue(getOwnPropertyDescriptor(Object.prototype, TRAPPED_CONSTANTS[0])?.set, 'document') === document
  );
}
