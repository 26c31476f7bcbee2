import type { Sketch } from './reading/sketch.ts';

/** The sketch after a change, and the sentence that tells of it. */
export interface Rewrite {
  sketch: Sketch;
  step: string;
}

/** `a, b and c`, each once. */
export const listed = (names: readonly string[]): string =>
  [...new Set(names)].join(', ').replace(/, ([^,]*)$/, ' and $1');
