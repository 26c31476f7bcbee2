// On 1.x a loader returns an empty object at once, and fills it when the file has arrived.
import { groupBy } from '../collections.ts';
import type { Model, Sketch, Span } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';
import { nameAndPlace } from '../start-up/span-words.ts';
import { writtenCall } from '../start-up/written-calls.ts';
import { dataOf, explainedBy, type Finding, type RankedRule } from './finding.ts';

// A sketch that has not drawn again by then has stopped.
const NO_MORE_FRAMES = 900;

export const rule: RankedRule = { rank: 440, find: readTooEarly };

export function readTooEarly(model: Model, earlier: readonly Finding[]): Finding[] {
  const index = indexOf(model);
  const explained = explainedBy(earlier);
  return model.sketches.flatMap((sketch) => {
    if (index.apiOf(sketch) !== 1) return [];
    const loads = index
      .ofSketch(sketch)
      .filter(
        (span) =>
          span.kind === 'load' &&
          !span.element &&
          !span.promise &&
          !explained.has(span.id) &&
          span.start <= (sketch.firstFrameAt ?? Infinity),
      )
      .filter(
        ({ name, addon }) =>
          !name.startsWith('http') && (index.addon(addon)?.preloadMethods.includes(name) ?? true),
      );
    const lines = groupBy(loads, ({ name, source }) => `${name} ${source?.url}:${source?.line}`);
    const findings = [...lines.values()].flatMap(([load]) => (load && describe(model, sketch, load)) ?? []);
    return findings.slice(0, 1);
  });
}

function describe(model: Model, sketch: Sketch, load: Span): Finding | undefined {
  const index = indexOf(model);
  const call = writtenCall(model, load);
  const end = load.end ?? Infinity;
  const drewOnlyBefore =
    sketch.frames === 1 && (sketch.firstFrameAt ?? Infinity) < end && model.now - end > NO_MORE_FRAMES;
  const line = call?.readAtOnce ?? (drewOnlyBefore && !load.callbacks ? call?.readInDraw : undefined);
  if (!call?.line || !line || !load.source) return undefined;
  const isInPreload = index.span(load.parent)?.name === 'preload';
  return {
    code: 'read-too-early',
    severity: 'warning',
    addons: [],
    message: `Line ${line} uses ${call.target ?? 'the result'} before ${nameAndPlace(index, load)} has finished, so it is still empty.${call.readAtOnce ? '' : ' The sketch draws only that one frame.'}`,
    fix: isInPreload
      ? 'Use it in setup, which p5 runs once the files of preload have arrived.'
      : 'Move the load into preload, which p5 waits for. Or use the result in a callback.',
    proposals: isInPreload
      ? undefined
      : [{ kind: 'load-into-preload', url: load.source.url, line: call.line }],
    evidence: { kind: 'span', id: load.id },
    withholds: dataOf(sketch),
  };
}
