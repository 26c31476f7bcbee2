// The web editor puts a guard in each loop, which ends the loop after 100 ms and then calls `loopProtect.hit`.
import { directCallers } from '../page/call-site.ts';
import { isObject, ownValue } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Tools } from './tools.ts';

const MAX_CUTS = 5;
const MAX_FRAMES = 3;

type Needs = Pick<Tools, 'log' | 'patcher' | 'scriptBoundary' | 'startUp'>;

export function watchLoopGuard({ log, patcher, scriptBoundary, startUp }: Needs): Undo {
  let watched: unknown;
  return scriptBoundary.on(() => {
    const guard = location.protocol === 'blob:' && ownValue(window, 'loopProtect');
    if (!isObject(guard) || guard === watched || startUp.isOver) return;
    watched = guard;
    let cuts = 0;
    startUp.untilOver(
      patcher.interceptBriefly(guard, 'hit', (_, [line]) => {
        if (++cuts <= MAX_CUTS && Number.isSafeInteger(line)) {
          log.emit({ type: 'loop-cut', line: line as number, stack: directCallers().slice(0, MAX_FRAMES) });
        }
        return undefined;
      }),
    );
  });
}
