/** An object's property names, as they were at the last look. */
export class NameList {
  constructor(private names: string[]) {}

  /** Returns the names that are new. They come last unless one was deleted, so usually no set is needed. */
  update(names: string[]): string[] {
    const before = this.names;
    this.names = names;
    let same = 0;
    while (same < before.length && before[same] === names[same]) same++;
    const rest = new Set(before.slice(same));
    return names.slice(same).filter((name) => !rest.has(name));
  }
}
