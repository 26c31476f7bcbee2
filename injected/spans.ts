import { listen } from '../link/dom-link.ts';
import type { BodyOf } from '../trace/events.ts';
import { describeError } from './describe-error.ts';
import type { EventLog } from './event-log.ts';
import { later, now } from './natives.ts';
import type { Patcher, Undo } from './patcher.ts';

// An error reaches the window in the same task, or as a rejection in the next few.
const REASON_WAIT = 100;

export type SpanFields = Omit<BodyOf<'span'>, 'type' | 'id' | 'parent'> & { parent?: Span };
export type SpanEnd = Omit<BodyOf<'span-end'>, 'type' | 'span'>;

export interface Span {
  readonly id: number;
  readonly fields: SpanFields;
  readonly start: number;
  /** A draft is not in the log yet: a call may turn out to be no load at all. */
  phase: 'draft' | 'open' | 'closed';
}

export class Spans {
  private readonly running: Span[] = [];
  private readonly unexplained = new Set<Span>();

  constructor(
    private readonly log: EventLog,
    patcher: Patcher,
  ) {
    const explain = patcher.guarded((event: Event) => {
      const reason = this.unexplained.size ? uncaughtReason(event) : undefined;
      if (reason === undefined) return;
      for (const span of this.unexplained) log.emit({ type: 'span-reason', span: span.id, reason });
      this.unexplained.clear();
    });
    for (const name of ['error', 'unhandledrejection']) patcher.untilStopped(listen(window, name, explain));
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
  }

  /** A rejection without a reason takes it from the uncaught error that follows. */
  close(span: Span, end: SpanEnd, t?: number): void {
    this.commit(span);
    if (span.phase === 'closed') return;
    span.phase = 'closed';
    this.log.emit({ ...end, type: 'span-end', span: span.id }, t);
    if (end.state === 'rejected' && end.reason === undefined) {
      this.unexplained.add(span);
      later(() => this.unexplained.delete(span), REASON_WAIT);
    }
  }
}

/** Undefined for the error event of an image or another element. */
export function uncaughtReason(event: Event): string | undefined {
  if (event instanceof PromiseRejectionEvent) return describeError(event.reason);
  if (!(event instanceof ErrorEvent)) return undefined;
  if (event.error !== null && event.error !== undefined) return describeError(event.error);
  return event.message === 'Script error.'
    ? 'An error that the browser hides, because its script is from another site. The console shows it.'
    : event.message;
}
