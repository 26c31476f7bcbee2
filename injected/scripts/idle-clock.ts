// No event says that a script is about to run. But a timer cannot fire during one, so it began after the last tick.
import { later, now } from '../page/natives.ts';

const TICK = 4;
// A script that never arrives must not keep the page awake.
const LONGEST_WAIT = 10_000;

export class IdleClock {
  lastTick: number | undefined;
  private readonly awaited = new Set<object>();
  private silence = { start: 0, end: 0 };
  private silentSince = 0;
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

  /** From here on, `longestSilence` looks for a script that gives no sign of its end either. */
  listenAnew(): void {
    this.silentSince = now();
    this.silence = { start: this.silentSince, end: this.silentSince };
  }

  longestSilence(): { start: number; end: number } {
    const [start, end] = [this.silentSince, now()];
    if (end - start > this.silence.end - this.silence.start) this.silence = { start, end };
    this.silentSince = end;
    return this.silence;
  }

  stop(): void {
    this.awaited.clear();
  }

  private readonly tick = (): void => {
    this.longestSilence();
    this.lastTick = this.silentSince;
    if (this.lastTick > this.until) this.stop();
    this.ticking = this.awaited.size > 0;
    if (this.ticking) later(this.tick, TICK);
  };
}
