import type { Cause, EndWait } from '../../loads/cause-tracker.ts';
import type { Span } from '../../log/spans.ts';
import type { Failure } from '../../page/failures.ts';
import { later, now } from '../../page/natives.ts';
import type { Addon } from '../../registry/addon-ledger.ts';
import type { Tools } from '../../scripts/tools.ts';
import type { Sketch } from '../../stages/sketch.ts';

// How long a load may wait for nothing that we can see before it counts as over.
const IDLE_TIME = 100;

/** A 1.x load, which ends when it lowers the preload counter, or when it has failed and does no more. */
export class CountedLoad implements Cause {
  /** It raised the counter, so start-up waits until it lowers it. */
  raised = false;
  done = false;
  private waits = 0;
  private failure: Failure | undefined;
  private endCauseWait: EndWait | undefined;

  constructor(
    private readonly tools: Pick<Tools, 'patcher' | 'spans'>,
    readonly span: Span,
    readonly sketch: Sketch,
    readonly addon: Addon | undefined,
    /** The load whose code started this one. */
    readonly cause: CountedLoad | undefined,
    private readonly onDone: (load: CountedLoad) => void,
  ) {
    this.endCauseWait = cause?.beginWait(false);
  }

  get idle(): boolean {
    return this.waits === 0;
  }

  beginWait(isRequest: boolean): EndWait {
    const isRetry = isRequest && this.failure !== undefined;
    this.waits++;
    return (failure) => {
      this.waits--;
      this.failure = isRetry && failure === undefined ? undefined : (this.failure ?? failure);
      this.endIfAbandoned();
    };
  }

  fail(failure: Failure): void {
    this.failure ??= failure;
    this.endIfAbandoned();
  }

  end(t?: number): void {
    if (this.done) return;
    const { failure } = this;
    this.tools.spans.close(
      this.span,
      { state: failure === undefined ? 'fulfilled' : 'rejected', ...failure },
      t,
    );
    this.release();
  }

  /** Stops following a call, and leaves its span to someone else. */
  release(): void {
    if (this.done) return;
    this.done = true;
    this.endCauseWait?.(this.failure);
    this.endCauseWait = undefined;
    this.onDone(this);
  }

  /** A load that raised the counter and only forgot to lower it stays pending: that is why the sketch is stuck. */
  private endIfAbandoned(): void {
    const abandoned = (): boolean => !this.done && this.idle && (this.failure !== undefined || !this.raised);
    if (!abandoned()) return;
    const since = now();
    later(
      this.tools.patcher.guarded(() => abandoned() && this.end(since)),
      IDLE_TIME,
    );
  }
}
