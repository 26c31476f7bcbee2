import { listen } from '../../link/dom-link.ts';
import type { BodyOf } from '../../trace/events.ts';
import { knownErrorId, uncaughtFailure } from '../page/failures.ts';
import { later, now } from '../page/natives.ts';
import type { Patcher, Undo } from '../page/patcher.ts';
import type { EventLog } from './event-log.ts';

// An error reaches the window in the same task, or as a rejection in the next few.
const REASON_WAIT = 100;
const HEARTBEAT = 1000;

export type SpanFields = Omit<BodyOf<'span'>, 'type' | 'id' | 'parent'> & { parent?: Span };
export type SpanEnd = Omit<BodyOf<'span-end'>, 'type' | 'span'>;

export interface Span {
  id: number;
  readonly fields: SpanFields;
  readonly start: number;
  /** A draft is not in the log yet: a call may turn out to be no load at all. */
  phase: 'draft' | 'open' | 'closed';
  onClose?: Undo;
}

export class Spans {
  private readonly running: Span[] = [];
  private readonly unexplained = new Set<Span>();
  private openCount = 0;
  private beating = false;

  constructor(
    private readonly log: EventLog,
    private readonly patcher: Patcher,
  ) {
    const onUncaught = patcher.guarded((event: Event) => this.onUncaught(event));
    for (const name of ['error', 'unhandledrejection', 'rejectionhandled']) {
      patcher.untilStopped(listen(window, name, onUncaught));
    }
  }

  /** The span whose code is on the stack. */
  get current(): Span | undefined {
    return this.running.at(-1);
  }

  enter(span: Span): Undo {
    const depth = this.running.push(span) - 1;
    return () => void this.running.splice(depth);
  }

  draft(fields: SpanFields, start: number = now()): Span {
    return { id: this.log.nextId(), fields, start, phase: 'draft' };
  }

  open(fields: SpanFields, start?: number): Span {
    const span = this.draft(fields, start);
    this.commit(span);
    return span;
  }

  commit(span: Span): void {
    if (span.phase !== 'draft') return;
    const { parent } = span.fields;
    if (parent) this.commit(parent);
    const logged = this.log.emit(
      { ...span.fields, type: 'span', id: span.id, parent: parent?.id },
      span.start,
    );
    span.phase = logged ? 'open' : 'closed';
    if (logged) this.openCount++;
    else span.onClose?.();
    this.keepClockRunning();
  }

  /** For a call that turned out to be no load. */
  discard(span: Span): void {
    span.phase = 'closed';
    span.onClose?.();
  }

  /** A rejection without a reason takes it from the uncaught error that follows. */
  close(span: Span, end: SpanEnd, t?: number): void {
    this.commit(span);
    if (span.phase === 'closed') return;
    this.discard(span);
    this.openCount--;
    this.log.emit({ ...end, type: 'span-end', span: span.id }, t);
    if (end.state === 'rejected' && end.reason === undefined) {
      this.unexplained.add(span);
      later(() => this.unexplained.delete(span), REASON_WAIT);
    }
  }

  /** A waiting page has nothing to report but the time, and readers need that to tell that it is stuck. */
  private keepClockRunning(): void {
    if (this.beating) return;
    this.beating = true;
    const beat = (waiting: boolean): void =>
      void later(
        this.patcher.guarded(() => {
          this.log.flush();
          // Once more after the last span has ended, for what is judged by how long ago that was.
          if (waiting) beat(this.openCount > 0);
          else if (this.openCount) beat(true);
          else this.beating = false;
        }),
        HEARTBEAT,
      );
    beat(true);
  }

  private onUncaught(event: Event): void {
    const retracted = event.type === 'rejectionhandled' || undefined;
    const failure = this.unexplained.size && !retracted ? uncaughtFailure(event) : undefined;
    if (failure) {
      for (const span of this.unexplained) this.log.emit({ ...failure, type: 'span-reason', span: span.id });
      this.unexplained.clear();
    }
    const error = knownErrorId(
      event instanceof PromiseRejectionEvent ? event.reason : (event as ErrorEvent).error,
    );
    if (error) this.log.emit({ type: 'uncaught', error, retracted });
  }
}
