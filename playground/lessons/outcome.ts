import type { Model } from '../../trace/model.ts';
import { startUpsOf } from '../../trace/start-up/start-up.ts';
import { formatDuration } from '../../trace/words/durations.ts';

/** How a run went, in a few words. The time leaves out p5's own download, which no lesson is about. */
export function outcomeOf(model: Model): string | undefined {
  const { sketch, state, end = 0 } = startUpsOf(model)[0] ?? {};
  if (!sketch) return undefined;
  if (state === 'failed') return 'never drew';
  return state === 'done' ? `drew after ${formatDuration(end - sketch.createdAt)}` : 'waiting';
}
