// Start-up lasts from the first script until every sketch has drawn a few frames.
import { FIRST_FRAMES } from '../../trace/protocol.ts';
import { undoAll } from '../page/moment.ts';
import { later } from '../page/natives.ts';
import type { Patcher, Undo } from '../page/patcher.ts';

export class StartUpTime {
  private readonly installers = new Set<() => Undo[]>();
  private readonly starting = new Set<number>();
  private undos: Undo[] | undefined = [];

  constructor(private readonly patcher: Patcher) {
    patcher.untilStopped(() => this.end());
  }

  get isOver(): boolean {
    return this.undos === undefined;
  }

  /** Installs a watcher now, and again whenever a later sketch starts. */
  during(install: () => Undo[]): Undo {
    const undo = undoAll(...(this.undos ? install() : []));
    this.installers.add(install);
    this.undos?.push(undo);
    return undoAll(undo, () => this.installers.delete(install));
  }

  untilOver(undo: Undo): void {
    if (this.undos) this.undos.push(undo);
    else undo();
  }

  onSketchMade(sketch: number): void {
    this.starting.add(sketch);
    this.undos ??= [...this.installers].flatMap((install) => install());
  }

  onSketchStarted(sketch: number): void {
    later(
      this.patcher.guarded(() => this.starting.delete(sketch) && !this.starting.size && this.end()),
      FIRST_FRAMES,
    );
  }

  private end(): void {
    for (const undo of this.undos?.reverse() ?? []) undo();
    this.undos = undefined;
  }
}
