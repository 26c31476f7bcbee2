// When a rerun has been seen for long enough.
import type { Model } from '../trace/model.ts';
import { startUpsOf } from '../trace/start-up/start-up.ts';

/** For what follows a failure to be reported. */
const AFTER_A_FAILURE = 400;
/** Some findings wait half a second, and frames are reported twice a second. */
const AFTER_THE_START = 1000;
// 1.x starts a global sketch only after it has asked for its translations.
const WAIT_FOR_A_SKETCH = 3000;
const WAIT_AFTER_A_FAILED_SCRIPT = 1200;
/** A little longer than it takes for a wait to count as a stall. */
const WAIT_WHEN_STUCK = 4200;
const WAIT_FOR_A_SERVER = 8000;
const LONGEST_RERUN = 20_000;

/** In milliseconds, on the host's clock. */
export interface RerunProgress {
  /** The page's load event has come. */
  loaded: boolean;
  elapsed: number;
  /** Since the load event, or since anything but a frame happened. */
  quietFor: number;
}

/** Nothing that could still happen would make it a repair. */
export function hasClearlyFailed(model: Model, { loaded, quietFor }: RerunProgress): boolean {
  if (!loaded) return false;
  const startUps = startUpsOf(model);
  const stopped = model.spans.some(
    ({ kind, state, uncaught }) => kind === 'stage' && state === 'rejected' && uncaught,
  );
  if (stopped || startUps.some(({ state }) => state === 'failed')) return quietFor >= AFTER_A_FAILURE;
  if (!model.sketches.length && model.spans.some(({ state }) => state === 'rejected')) {
    return quietFor >= (model.runtimes[0]?.api === 1 ? WAIT_FOR_A_SKETCH : WAIT_AFTER_A_FAILED_SCRIPT);
  }
  return false;
}

/** `first` is the page as it was: a rerun that looks well has to outlast the moment at which that failed. */
export function isRerunOver(model: Model, progress: RerunProgress, first?: Model): boolean {
  const { loaded, elapsed, quietFor } = progress;
  if (elapsed >= LONGEST_RERUN || quietFor >= WAIT_FOR_A_SERVER + lateness(first)) return true;
  if (hasClearlyFailed(model, progress)) return true;
  if (!loaded) return false;
  if (!model.sketches.length) return quietFor >= WAIT_FOR_A_SKETCH;

  const pending = model.spans.filter(({ state }) => state === 'pending');
  const startUps = startUpsOf(model).filter(({ sketch }) => sketch);
  if (startUps.some(({ state }) => state === 'waiting' || state === 'idle')) {
    return (
      !pending.some(({ kind }) => kind === 'request' || kind === 'script') && quietFor >= WAIT_WHEN_STUCK
    );
  }
  const startedAt = Math.max(...startUps.map(({ end }) => end));
  if (pending.some(({ kind, start }) => kind === 'load' && start <= startedAt)) return false;
  // The page's clock stands still once a sketch stops drawing, and one that loads in every frame is never quiet.
  return Math.max(quietFor, model.now - startedAt) >= AFTER_THE_START + lateness(first);
}

/** How long after its first frame the page last failed. Half as much again allows for a slower run. */
function lateness(first: Model | undefined): number {
  const startedAt = Math.min(...(first?.sketches ?? []).map(({ firstFrameAt }) => firstFrameAt ?? Infinity));
  const failures = [
    ...(first?.throws ?? []).map(({ at }) => at),
    ...(first?.spans ?? []).flatMap(({ state, end }) => (state === 'rejected' ? (end ?? []) : [])),
  ];
  const failedAt = failures.filter((at) => at > startedAt).sort((a, b) => a - b)[0];
  return failedAt ? 1.5 * (failedAt - startedAt) : 0;
}
