// Times what p5 calls in a frame: the draw hooks, and the sketch's own draw.
import type { Span } from '../log/spans.ts';
import { apply, isObject, now, type PageFunction } from '../page/natives.ts';
import { applyNotingError, type After, type Outcome } from '../page/patcher.ts';
import { isPromise } from '../page/promise-watch.ts';
import { originals } from '../page/unwrap.ts';
import type { Hook } from '../registry/hook-lists.ts';
import { FrameMeter, type FramePart } from './frame-meter.ts';
import type { Kit } from './kit.ts';
import type { Sketch } from './sketch.ts';

export type Needs = Pick<Kit, 'api' | 'log' | 'moments' | 'patcher' | 'promises' | 'sketches' | 'spans'>;

export class FrameCalls {
  readonly meter: FrameMeter;
  private readonly failed = new Set<FramePart>();
  private lastReturn = 0;

  constructor(
    private readonly kit: Needs,
    private readonly sketch: Sketch,
    private readonly openSpan: (hook: Hook | undefined, start: number) => Span,
  ) {
    this.meter = new FrameMeter(kit, sketch);
  }

  /** Once nothing listens to each call, a frame takes the short way. */
  get isSteady(): boolean {
    return !this.sketch.startingUp && !this.kit.moments.hookRuns.hasListeners;
  }

  /** Without a hook it is the sketch's draw. In the first frame the call has a span, which `endSpan` ends. */
  time(hook?: Hook, endSpan?: After): After {
    const part = this.meter.partFor(hook);
    this.meter.begin(part);
    const start = now();
    return (outcome) => {
      this.lastReturn = now();
      endSpan?.(outcome);
      this.account(part, hook, start, outcome, endSpan !== undefined);
    };
  }

  /**
   * The short way: a plain function, as a proxy and its closures would cost more than most hooks do. It still says
   * which hook is running, and hears a throw.
   */
  steady(callee: PageFunction, hook?: Hook): PageFunction {
    const { api, moments, patcher, sketches } = this.kit;
    const { meter, sketch } = this;
    const [part, call] = [meter.partFor(hook), { sketch, hook }];
    const end = (start: number, outcome: Outcome): void => {
      this.lastReturn = now();
      if (!outcome.threw && !isObject(outcome.value)) return part.add(this.lastReturn - start);
      patcher.guard(() => {
        this.account(part, hook, start, outcome, false);
        if (hook && !hook.addon.core && api.awaits && isPromise(outcome.value)) {
          moments.hookWaits.announce(hook, sketch, outcome);
        }
      });
    };
    const standIn = function (this: unknown, ...args: unknown[]): unknown {
      const outer = sketches.steadyCall;
      const outcome: Outcome = { threw: true, value: undefined };
      sketches.steadyCall = call;
      meter.begin(part);
      const start = now();
      try {
        outcome.value = api.awaits
          ? applyNotingError(callee, this, args, outcome)
          : apply(callee, this, args);
        outcome.threw = false;
        return outcome.value;
      } finally {
        sketches.steadyCall = outer;
        end(start, outcome);
      }
    };
    originals.set(standIn, callee);
    return standIn;
  }

  /** After the first frame, only a part's first failure becomes a span. */
  private account(
    part: FramePart,
    hook: Hook | undefined,
    start: number,
    outcome: Outcome,
    hasSpan: boolean,
  ): void {
    const { api, promises, spans } = this.kit;
    const busy = this.lastReturn - start;
    const waits = api.awaits && isPromise(outcome.value);
    if (!waits && !outcome.threw) return part.add(busy);
    promises.follow(outcome, (state, failure) => {
      // From 2.1 a stage's hooks start together, so the time until the last one returned is theirs.
      part.add(waits ? busy + now() - this.lastReturn : busy);
      if (state === 'fulfilled' || hasSpan || this.failed.has(part)) return;
      this.failed.add(part);
      spans.close(this.openSpan(hook, start), { state, ...failure });
    });
  }
}
