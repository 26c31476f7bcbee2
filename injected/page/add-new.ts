/** Adds the item, and returns whether the set lacked it. */
export function addNew<Item>(set: Set<Item>, item: Item): boolean {
  return set.size < set.add(item).size;
}
