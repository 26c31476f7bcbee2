import { groupBy } from '../collections.ts';
import type { Model, Sketch, Span } from '../model.ts';
import { indexOf, type SpanIndex } from '../start-up/span-index.ts';
import { place } from '../start-up/span-words.ts';
import type { Finding, RankedRule } from './finding.ts';

// p5 finishes the frame that it is in, and draws one more if the call was in setup.
const FRAMES_TO_STOP = 2;

export const rule: RankedRule = { rank: 610, find: removeIgnored };

export function removeIgnored(model: Model): Finding[] {
  const index = indexOf(model);
  const survivors = model.sketches.filter(
    (sketch) =>
      sketch.removeCall &&
      (lateStage(index, sketch) || sketch.frames > sketch.removeCall.frames + FRAMES_TO_STOP),
  );
  // One line that is run for many sketches makes one finding.
  return [...groupBy(survivors, ({ removeCall }) => place(removeCall?.source))].flatMap(
    ([line, [sketch]]): Finding[] => {
      if (!sketch) return [];
      const stage = lateStage(index, sketch);
      return [
        {
          code: 'remove-ignored',
          severity: 'warning',
          addons: [],
          message: stage
            ? `remove()${line} was called before the sketch had a canvas. p5 ignores that, so the sketch started all the same.`
            : `remove()${line} was called, and the sketch went on drawing.`,
          fix: stage
            ? 'Note that the sketch is no longer wanted, and call remove() at the end of its setup. React does this to every sketch in StrictMode.'
            : 'Something calls loop() or redraw() afterwards. Stop that timer or listener when you remove the sketch.',
          snippet: stage
            ? 'let cancelled = false; // Set this to true where you call remove() now.\np.setup = () => {\n  // The rest of setup comes first.\n  if (cancelled) p.remove();\n};'
            : undefined,
          evidence: stage && { kind: 'span', id: stage.id },
        },
      ];
    },
  );
}

/** The first of its own functions to run after a call that came too early to count. */
function lateStage(index: SpanIndex, sketch: Sketch): Span | undefined {
  const { removeCall, removedAt } = sketch;
  // On 2.x a second call, in time, does remove it.
  if (
    !removeCall?.early ||
    (removedAt !== undefined && sketch.frames <= FRAMES_TO_STOP && removedAt > removeCall.at + 1)
  ) {
    return undefined;
  }
  return ['setup', 'draw']
    .map((name) => index.stage(sketch, name))
    .find((stage) => stage && stage.start >= removeCall.at);
}
