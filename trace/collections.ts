/** Like Map.groupBy, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function indexById<Item extends { id: string }>(items: readonly Item[]): Map<string, Item> {
  const index = new Map<string, Item>();
  for (const item of items) index.set(item.id, item);
  return index;
}

/** Unlike `Math.max(...items)`, it takes any number of them. */
export function greatest<Item>(items: Iterable<Item>, sizeOf: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) if (best === undefined || sizeOf(item) >= sizeOf(best)) best = item;
  return best;
}

/** For what is derived from a model, which never changes once it is made. */
export function cached<Key extends object, Value>(derive: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, derive(key));
    return values.get(key) as Value;
  };
}

export function distinct<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}
