// Finds each copy of p5 that a page loads.
import { callers } from '../page/call-site.ts';
import { functionName, isFunction, ownValue } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import { apiOf, globalP5, versionOf, type P5 } from '../registry/p5-shape.ts';
import type { Place } from '../scripts/page-files.ts';
import type { Tools } from '../scripts/tools.ts';
import { Runtime } from '../stages/runtime.ts';
import { trapP5 } from './p5-trap.ts';
import { P5_V1 } from './v1/api.ts';
import { P5_V2 } from './v2/api.ts';

/** `onFound` is called at once, which may be before p5 has defined most of itself. */
export function findP5(tools: Tools, onFound: (runtime: Runtime) => void): Undo {
  const { files, log, patcher, scriptBoundary } = tools;
  const runtimes: Runtime[] = [];
  const anyDefining = (): boolean => runtimes.some(({ defining }) => defining);
  const adopt = (p5: P5, place: Place | undefined): Runtime | undefined => {
    if (runtimes.some(({ kit }) => kit.p5 === p5)) return undefined;
    const runtime = new Runtime(tools, p5, apiOf(p5) === 1 ? P5_V1 : P5_V2, place, anyDefining);
    runtimes.push(runtime);
    onFound(runtime);
    log.startSending();
    return runtime;
  };

  trapP5(patcher, (p5) => {
    const [site] = callers();
    adopt(p5, site ? files.placeOf(site) : files.currentScriptPlace())?.waitForCore();
  });
  // The second way in, for a release that has none of the trapped constants.
  return scriptBoundary.on((_, place) => {
    const p5 = globalP5();
    if (p5) adopt(p5, place)?.endCore();
  });
}

/** Another library may take p5's name, and a later p5 may have a shape that we do not know. */
export function watchStandIn({ log, scriptBoundary }: Pick<Tools, 'log' | 'scriptBoundary'>): Undo {
  const stop = scriptBoundary.on((script, place) => {
    const library = ownValue(window, 'p5');
    if (!script || globalP5() || !isFunction(library) || !versionOf(library)) return;
    stop();
    const [name, version] = [functionName(library) ?? 'p5', versionOf(library)];
    log.emit({ type: 'stand-in', name, version, source: place?.source });
    log.startSending();
  });
  return stop;
}
