// No event says that a script is about to run. But a timer cannot fire during one, so it began after the last tick.
import { later, now } from './natives.ts';

const TICK = 4;
// A script that never arrives must not keep the page awake.
const LONGEST_WAIT = 10_000;

export class IdleClock {
  lastTick: number | undefined;
  private readonly awaited = new Set<object>();
  private until = 0;
  private ticking = false;

  /** Ticks until `forget` has been called for each of them. */
  waitFor(script: object): void {
    this.awaited.add(script);
    this.until = now() + LONGEST_WAIT;
    if (!this.ticking) later(this.tick, TICK);
    this.ticking = true;
  }

  forget(script: object): void {
    this.awaited.delete(script);
  }

  stop(): void {
    this.awaited.clear();
  }

  private readonly tick = (): void => {
    this.lastTick = now();
    if (this.lastTick > this.until) this.stop();
    this.ticking = this.awaited.size > 0;
    if (this.ticking) later(this.tick, TICK);
  };
}
