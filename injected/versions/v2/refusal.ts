// A sketch in which no stage runs. The unminified builds of early 2.x releases refuse one that has a preload
// function, and any 2.x throws if it cannot make one of its names global.
import { REFUSED_START } from '../../../trace/protocol.ts';
import { afterMicrotask } from '../../page/natives.ts';
import type { Runtime } from '../../stages/runtime.ts';
import type { Sketch } from '../../stages/sketch.ts';

export function watchRefusals(runtime: Runtime): void {
  const { moments, p5, patcher } = runtime.kit;
  // A global sketch is refused before it is made.
  const reasons = new WeakMap<object, string>();
  const report = patcher.guarded(({ context, instance }: Sketch) => {
    const [stages, reason] = [runtime.stagesOf(instance), reasons.get(context)];
    const isOverdue = context !== instance && document.readyState === 'complete';
    if (!stages || stages.started || (reason === undefined && !isOverdue)) return;
    stages.noteMode();
    stages.readFunctions();
    const { timer } = stages;
    timer.closeSpan(
      timer.openStage(REFUSED_START),
      'rejected',
      reason === undefined ? undefined : { reason },
    );
  });
  moments.readyForAddons.on(() =>
    patcher.intercept(
      p5,
      '_error',
      (_, [context, message]) => void reasons.set(Object(context) as object, String(message)),
    ),
  );
  moments.sketchMade.on((sketch) => afterMicrotask(() => report(sketch)));
}
