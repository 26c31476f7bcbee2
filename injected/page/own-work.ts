// Keeps the times at which the recorder itself was running, so that readers can leave them out of the page's.
import { now } from './natives.ts';

// Stretches are joined up to this length, which is also the most that a reader can misplace.
const LONGEST_JOIN = 2;
const MAX_STRETCHES = 10_000;

/** From, to, and how much of that was ours. */
export type Stretch = [number, number, number];

const round = (time: number): number => Math.round(time * 100) / 100;

export class OwnWork {
  private stretches: Stretch[] = [];
  private count = 0;
  private running = false;

  time<Result>(work: () => Result): Result {
    if (this.running || this.count >= MAX_STRETCHES) return work();
    this.running = true;
    const start = now();
    try {
      return work();
    } finally {
      this.running = false;
      this.add(start, now());
    }
  }

  /** Most calls end within one step of the clock. Those that see it step make up for them, on average. */
  private add(start: number, end: number): void {
    if (!(end > start)) return;
    const last = this.stretches.at(-1);
    if (last && end - last[0] <= LONGEST_JOIN) {
      last[1] = end;
      last[2] += end - start;
    } else {
      this.stretches.push([start, end, end - start]);
      this.count++;
    }
  }

  /** What has not been taken before. */
  take(limit: number): Stretch[] {
    return this.stretches.splice(0, limit).map(([from, to, busy]) => [round(from), round(to), round(busy)]);
  }
}
