// Sums up what each draw hook costs. One message per frame would cost more than the hooks do.
import type { FrameCostTotals } from '../../trace/events.ts';
import { later, now, ownValue } from '../page/natives.ts';
import type { Hook } from '../registry/hook-lists.ts';
import type { Tools } from '../scripts/tools.ts';
import type { Sketch } from './sketch.ts';

const REPORT_PERIOD = 500;
const RECENT_PERIODS = 60;

export class FramePart {
  calls = 0;
  /** Its place among all the calls that the sketch has made, as of its latest. */
  turn = 0;
  private total = 0;
  private max = 0;
  /** By tenths of a millisecond. */
  private readonly histogram = new Map<number, number>();
  private readonly recent: number[] = [];
  private reported = { calls: 0, total: 0 };

  constructor(
    private readonly stage: string,
    private readonly hook: number | undefined,
  ) {}

  add(duration: number): void {
    this.calls++;
    this.total += duration;
    this.max = Math.max(this.max, duration);
    const bucket = Math.round(10 * (duration < 10 ? duration : Number(duration.toPrecision(2))));
    this.histogram.set(bucket, (this.histogram.get(bucket) ?? 0) + 1);
  }

  closePeriod(): FrameCostTotals {
    const { stage, hook, calls, total, max, recent, reported } = this;
    if (calls > reported.calls) {
      recent.push(Number(((total - reported.total) / (calls - reported.calls)).toFixed(3)));
    }
    if (recent.length > RECENT_PERIODS) recent.shift();
    this.reported = { calls, total };
    const histogram = [...this.histogram].map(([tenths, count]): [number, number] => [tenths / 10, count]);
    return { stage, hook, calls, total, max, histogram, recent: [...recent] };
  }
}

export class FrameMeter {
  private turns = 0;
  private scheduled = false;
  private readonly parts = new Map<number | undefined, FramePart>();

  constructor(
    private readonly tools: Pick<Tools, 'log' | 'patcher'>,
    private readonly sketch: Sketch,
  ) {}

  /** Without a hook, the sketch's own draw. */
  partFor(hook: Hook | undefined): FramePart {
    let part = this.parts.get(hook?.id);
    if (!part) this.parts.set(hook?.id, (part = new FramePart(hook?.stage ?? 'draw', hook?.id)));
    return part;
  }

  begin(part: FramePart): void {
    part.turn = ++this.turns;
    this.scheduleReport();
  }

  endFrame(): void {
    if (++this.sketch.frames === 1) this.tools.log.emit({ type: 'first-frame', sketch: this.sketch.id });
    this.scheduleReport();
  }

  release(): void {
    this.parts.clear();
  }

  private scheduleReport(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    // On a shared beat, so that several sketches still make one message.
    later(
      this.tools.patcher.guarded(() => this.report()),
      REPORT_PERIOD - (now() % REPORT_PERIOD),
    );
  }

  private report(): void {
    this.scheduled = false;
    const parts = [...this.parts.values()].filter(({ calls }) => calls).sort((a, b) => a.turn - b.turn);
    const costs = parts.map((part) => part.closePeriod());
    const { id: sketch, instance, frames } = this.sketch;
    const target = ownValue(instance, '_targetFrameRate');
    const rate = typeof target === 'number' && target > 0 && target < 1e4 ? Math.ceil(target) : undefined;
    this.tools.log.emit({ type: 'frames', sketch, frames, rate, costs });
  }
}
