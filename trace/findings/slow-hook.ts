import type { Model } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';
import { formatDuration } from '../words/durations.ts';
import type { Finding, RankedRule } from './finding.ts';

const ENOUGH_CALLS = 10;
const DEFAULT_RATE = 60;
/** Of the time that a frame may take. Beside a draw that is far slower still, a hook is not the problem. */
const LARGE_SHARE = 0.5;

export const rule: RankedRule = { rank: 620, find: slowHook };

export function slowHook(model: Model): Finding[] {
  const index = indexOf(model);
  const reported = new Set<string | undefined>();
  return model.sketches.flatMap(({ costs, rate = DEFAULT_RATE }) => {
    const aim = Math.min(rate, DEFAULT_RATE);
    const total = costs.reduce((sum, { median }) => sum + median, 0);
    // By the median, so that one slow frame, such as the first, counts for nothing.
    const limit = LARGE_SHARE * Math.max(1000 / aim, total / 2);
    return costs.flatMap(({ addon: id, hook, stage, calls, median }): Finding[] => {
      const addon = index.addon(id);
      if (!addon || calls < ENOUGH_CALLS || median < limit || reported.has(hook)) return [];
      reported.add(hook);
      return [
        {
          code: 'slow-hook',
          severity: 'warning',
          addons: [addon.id],
          message: `The ${stage} hook of ${addon.name} takes about ${formatDuration(median)} of each frame. At ${aim} frames a second, a whole frame has ${formatDuration(1000 / aim)}.`,
          fix: `Give ${addon.name} less to do: a smaller canvas, pixelDensity(1), or its effect only on some frames. If the speed is as you want it, say so with frameRate().`,
          evidence: { kind: 'addon', id: addon.id },
        },
      ];
    });
  });
}
