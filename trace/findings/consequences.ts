// A sketch that lacks its data soon throws. That error belongs to the finding about the cause.
import type { Sketch, Span } from '../model.ts';
import type { SpanIndex } from '../start-up/span-index.ts';
import { place } from '../start-up/span-words.ts';
import { sentence } from '../wording.ts';
import type { Finding } from './finding.ts';

const SKETCH_FUNCTIONS = ['preload', 'setup', 'draw'];

/** How browsers word a name that is not there. */
export const MISSING_NAME =
  /^ReferenceError: (?:([\w$]+) is not defined)|^TypeError: (?:.*\.)?([\w$]+) is not a (?:function|constructor)/;
/** What using an empty variable, or a promise in place of its result, throws. p5's own functions throw these too. */
export const MISSING_DATA = /^TypeError\b|^Error: .*\b(font|image|shader)\b|Stopping sketch to prevent/i;

/** The runs of the sketch's own functions that threw. */
export function failedStages(index: SpanIndex, sketch: Sketch): Span[] {
  return index
    .ofSketch(sketch)
    .filter(
      ({ kind, name, state }) => kind === 'stage' && state === 'rejected' && SKETCH_FUNCTIONS.includes(name),
    );
}

/** Makes the finding an error and has it tell of the throw, if the sketch went on to throw in that way. */
export function withConsequence(
  finding: Finding,
  index: SpanIndex,
  sketches: Sketch[],
  kind: RegExp,
): Finding {
  const thrown = sketches
    .flatMap((sketch) => failedStages(index, sketch))
    .find(({ reason }) => kind.test(reason ?? ''));
  if (!thrown) return finding;
  return {
    ...finding,
    severity: 'error',
    message: `${finding.message} Then ${thrown.name} threw${place(thrown.thrownAt)}: ${sentence(thrown.reason ?? '')}`,
    explains: [...(finding.explains ?? []), thrown.id],
  };
}
