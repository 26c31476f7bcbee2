// V8 keeps an object as a hash table once one of its properties has been an accessor, and each lookup on it is then
// slower. It lays one out afresh when it is used as a prototype, which the page cannot notice.
import { setPrototypeOf } from './natives.ts';

const OWN_KEY = Symbol();
// Enough calls for the engine to keep a cache for the lookup.
const LOOKUPS = 20;

export function makeQuickAgain(holder: object): void {
  const heir = { [OWN_KEY]: 0 };
  setPrototypeOf(heir, holder);
  for (let turn = 0; turn < LOOKUPS; turn++) heir[OWN_KEY] += 1;
}
