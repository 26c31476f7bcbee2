// A sketch in which no stage runs. The unminified builds of early 2.x releases refuse one that has a preload
// function, and any 2.x throws if it cannot make one of its names global.
import { REFUSED_START } from '../../../trace/protocol.ts';
import { afterMicrotask } from '../../page/natives.ts';
import type { P5ApiWatch } from '../../stages/p5-api.ts';
import type { Runtime } from '../../stages/runtime.ts';
import type { Sketch } from '../../stages/sketch.ts';

export function watchRefusals(runtime: Runtime): P5ApiWatch {
  const { patcher } = runtime.tools;
  // A global sketch is refused before it is made.
  const reasons = new WeakMap<object, string>();
  const report = patcher.guarded((sketch: Sketch) => {
    const reason = reasons.get(sketch.context);
    const isOverdue = sketch.context !== sketch.instance && document.readyState === 'complete';
    if (sketch.started || (reason === undefined && !isOverdue)) return;
    sketch.noteMode();
    sketch.readFunctions();
    sketch.closeSpan(
      sketch.openStage(REFUSED_START),
      'rejected',
      reason === undefined ? undefined : { reason },
    );
  });
  return {
    onCoreDefined: () =>
      patcher.intercept(
        runtime.p5,
        '_error',
        (_, [context, message]) => void reasons.set(Object(context) as object, String(message)),
      ),
    onSketch: (sketch) => afterMicrotask(() => report(sketch)),
  };
}
