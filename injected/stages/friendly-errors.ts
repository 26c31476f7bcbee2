import { OWN_URL } from '../page/call-site.ts';
import { isObject, ownValue } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Kit } from './kit.ts';

/** p5's friendly errors count stack frames to name the sketch's line, so they must not see ours. */
export function hideFromFriendlyErrors({
  moments,
  p5,
  patcher,
}: Pick<Kit, 'moments' | 'p5' | 'patcher'>): Undo {
  return moments.readyForAddons.on(() =>
    patcher.intercept(p5, '_getErrorStackParser', () => ({ value: parser }) => {
      // p5 makes a new parser for every use.
      if (!isObject(parser)) return;
      patcher.interceptBriefly(parser, 'parse', () => (outcome) => {
        if (Array.isArray(outcome.value)) {
          outcome.value = outcome.value.filter((frame) => ownValue(frame, 'fileName') !== OWN_URL);
        }
      });
    }),
  );
}
