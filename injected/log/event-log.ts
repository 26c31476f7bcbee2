// The log stays in the page, so a reader that lost its connection can ask for it again.
import type { EventBody, TraceEvent } from '../../trace/events.ts';
import {
  eventsOfOtherSketches,
  MAX_EVENTS_PER_BATCH,
  MAX_EVENTS_PER_DOCUMENT,
  MAX_LIST_LENGTH,
  MAX_TEXT_LENGTH,
  replacementKey,
  type Batch,
} from '../../trace/protocol.ts';
import { later, now, stringify, whenIdle } from '../page/natives.ts';
import { OwnWork } from '../page/own-work.ts';
import { sketchesToKeep } from './removed-sketches.ts';

const FLUSH_DELAY = 50;
// A page that is busy starting goes first.
const LONGEST_DELAY = 150;
// Spans that were let in must still be able to end, or a full log would show them as stuck.
const KEPT_WHEN_FULL: EventBody['type'][] = ['span-end', 'frames', 'overflow', 'fault', 'sketches-dropped'];

export class EventLog {
  private events = new Map<number, TraceEvent>();
  private readonly replaceable = new Map<string, number>();
  private lastId = 0;
  private lastSeq = 0;
  private sentUpTo = 0;
  private dropped = 0;
  private droppedSketches = 0;
  private state: 'silent' | 'idle' | 'scheduled' = 'silent';
  private hasNews = false;

  constructor(
    private readonly send: (batch: string) => void,
    private readonly ownWork: OwnWork = new OwnWork(),
  ) {}

  nextId(): number {
    return ++this.lastId;
  }

  /** Returns false if the log is full and the event was dropped. */
  emit(body: EventBody, t: number = now()): boolean {
    if (this.events.size >= MAX_EVENTS_PER_DOCUMENT && !KEPT_WHEN_FULL.includes(body.type)) {
      this.emit({ type: 'overflow', dropped: ++this.dropped });
      return false;
    }
    const seq = ++this.lastSeq;
    const key = replacementKey(body);
    if (key !== undefined) {
      this.events.delete(this.replaceable.get(key) ?? 0);
      this.replaceable.set(key, seq);
    }
    this.events.set(seq, { ...body, seq, t });
    this.hasNews ||= key === undefined;
    this.scheduleFlush();
    return true;
  }

  dropOldSketches(): void {
    const choice = sketchesToKeep(this.events.values());
    // A longer list would be cut short on its way, and readers would drop too much.
    if (!choice || choice.kept.length > MAX_LIST_LENGTH) return;
    for (const { seq } of eventsOfOtherSketches(this.events.values(), choice.kept)) this.events.delete(seq);
    // A map keeps the room of what is deleted from it.
    this.events = new Map(this.events);
    for (const [key, seq] of this.replaceable) if (!this.events.has(seq)) this.replaceable.delete(key);
    this.emit({
      type: 'sketches-dropped',
      kept: choice.kept,
      dropped: (this.droppedSketches += choice.dropped),
    });
  }

  /** Until this is called nothing is sent, so a page without p5 stays silent. */
  startSending(): void {
    if (this.state !== 'silent') return;
    this.state = 'idle';
    this.flush();
  }

  discard(): void {
    this.state = 'silent';
    this.events.clear();
  }

  /** Sends everything after a sequence number, as at least one batch. */
  flush(after: number = this.sentUpTo): void {
    if (this.state === 'silent') return;
    // Only along with news, or sending would itself be news for ever.
    if (!this.hasNews) return this.sendAfter(after);
    const stretches = this.ownWork.take(MAX_LIST_LENGTH);
    if (stretches.length) this.emit({ type: 'own-work', stretches });
    this.hasNews = false;
    this.ownWork.time(() => this.sendAfter(after));
  }

  private sendAfter(after: number): void {
    const unsent: TraceEvent[] = [];
    for (const [seq, event] of this.events) if (seq > after) unsent.push(event);
    this.sentUpTo = this.lastSeq;
    do {
      const events = unsent.splice(0, MAX_EVENTS_PER_BATCH);
      const batch: Batch = { after, last: events.at(-1)?.seq ?? after, now: now(), events };
      after = batch.last;
      this.send(encodeBatch(batch));
    } while (unsent.length);
  }

  private scheduleFlush(): void {
    if (this.state !== 'idle') return;
    this.state = 'scheduled';
    const flush = (): void => {
      if (this.state === 'silent') return;
      this.state = 'idle';
      if (this.sentUpTo < this.lastSeq) this.flush();
    };
    later(() => whenIdle(flush, { timeout: LONGEST_DELAY }), FLUSH_DELAY);
  }
}

export function encodeBatch(batch: Batch): string {
  // Reading from the holder gets past a toJSON that an old library has put on every array or object.
  return stringify(batch, function (this: Record<string, unknown>, key: string): unknown {
    const value = this[key];
    if (typeof value === 'string') return value.slice(0, MAX_TEXT_LENGTH);
    return Array.isArray(value) ? value.slice(0, MAX_LIST_LENGTH) : value;
  });
}
