// Sums up what each draw hook costs. One message per frame would cost more than the hooks do.
import type { FrameCostTotals } from '../../trace/events.ts';
import { later, now, ownValue } from '../page/natives.ts';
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
    const bucket = duration < 10 ? Math.round(duration * 10) / 10 : Number(duration.toPrecision(2));
    this.histogram.set(bucket, (this.histogram.get(bucket) ?? 0) + 1);
  }

  closePeriod(): FrameCostTotals {
    const { stage, hook, calls, total, max, recent, reported } = this;
    if (calls > reported.calls) {
      recent.push(Number(((total - reported.total) / (calls - reported.calls)).toFixed(3)));
    }
    if (recent.length > RECENT_PERIODS) recent.shift();
    this.reported = { calls, total };
    return { stage, hook, calls, total, max, histogram: [...this.histogram], recent: [...recent] };
  }
}

export class FrameMeter {
  private turns = 0;
  private releaseAt: number | undefined;
  private scheduled = false;
  private readonly parts = new Map<number | undefined, FramePart>();

  constructor(
    private readonly tools: Pick<Tools, 'log' | 'patcher'>,
    private readonly sketch: Sketch,
  ) {}

  /** Call as a hook, or without one the sketch's own draw, starts. */
  begin(stage: string, hook?: number): FramePart {
    let part = this.parts.get(hook);
    if (!part) this.parts.set(hook, (part = new FramePart(stage, hook)));
    part.turn = ++this.turns;
    this.scheduleReport();
    return part;
  }

  endFrame(): void {
    if (++this.sketch.frames === 1) this.tools.log.emit({ type: 'first-frame', sketch: this.sketch.id });
    this.scheduleReport();
  }

  /** Lets go of the totals once they are reported. A sketch that draws on in spite of its removal keeps its totals. */
  release(): void {
    if (this.scheduled) this.releaseAt = this.turns;
    else this.parts.clear();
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
    if (this.releaseAt === this.turns) this.parts.clear();
  }
}
