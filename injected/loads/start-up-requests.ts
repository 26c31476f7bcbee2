// Keeps the page's requests under watch from p5's arrival until each sketch has started.
import { undoAll } from '../page/moment.ts';
import { later } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import type { Sketch } from '../stages/sketch.ts';
import type { LoadKit } from './kit.ts';

// How long a page's requests are recorded while it has p5 and no sketch.
const WAIT_FOR_A_SKETCH = 5000;
// A sketch without draw has no first frame to end its start-up.
const AFTER_SETUP = 1000;

export function watchStartUpRequests({ moments, requests }: Pick<LoadKit, 'moments' | 'requests'>): Undo {
  const holds = new WeakMap<Sketch, Undo>();
  let stopWaiting: Undo | undefined;
  const release = (sketch: Sketch): void => {
    holds.get(sketch)?.();
    holds.delete(sketch);
  };
  return undoAll(
    moments.coreDefined.on(() => later((stopWaiting = requests.hold()), WAIT_FOR_A_SKETCH)),
    moments.sketchMade.on((sketch) => {
      holds.set(sketch, requests.hold());
      stopWaiting?.();
    }),
    moments.setUp.on((sketch, hasDrawn) =>
      hasDrawn ? release(sketch) : later(() => release(sketch), AFTER_SETUP),
    ),
    moments.sketchRemoved.on(release),
  );
}
