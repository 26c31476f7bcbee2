import { apply, type PageFunction } from './natives.ts';

type InPlaceOf = (item: unknown, index: number) => unknown;

const AS_IT_IS: InPlaceOf = (item) => item;

/**
 * A list's `forEach`, `map` or iterator, which hands out something else for each item. It goes over the list itself,
 * so it sees what is added or removed on the way. Nothing for any other key.
 */
export function loopOver(list: unknown[], key: PropertyKey, inPlaceOf: InPlaceOf): PageFunction | undefined {
  if (key === Symbol.iterator) return () => iterate(list, inPlaceOf);
  if (key !== 'forEach' && key !== 'map') return undefined;
  return (visit, self) => {
    try {
      return list[key]((item, index) =>
        apply(visit as PageFunction, self, [inPlaceOf(item, index), index, list]),
      );
    } finally {
      // An error's stack may keep this closure for good.
      inPlaceOf = AS_IT_IS;
    }
  };
}

function iterate(list: unknown[], inPlaceOf: InPlaceOf): IterableIterator<unknown> {
  let index = 0;
  return {
    next: () =>
      index < list.length
        ? { done: false, value: inPlaceOf(list[index], index++) }
        : { done: true, value: undefined },
    [Symbol.iterator]() {
      return this;
    },
  };
}
