import type { Patcher, Undo, Watcher } from '../page/patcher.ts';

/** Our wrappers on the functions through which hooks are registered and run, which a scheduler wraps too. */
export class EntryPoints {
  private readonly points: { holder: object; key: string; watcher: Watcher; undo: Undo }[] = [];

  constructor(private readonly patcher: Patcher) {}

  intercept(holder: object, key: string, watcher: Watcher): void {
    this.points.push({ holder, key, watcher, undo: this.patcher.intercept(holder, key, watcher) });
  }

  lift(): void {
    for (const { undo } of this.points) undo();
  }

  place(): void {
    for (const point of this.points) {
      point.undo = this.patcher.intercept(point.holder, point.key, point.watcher);
    }
  }
}
