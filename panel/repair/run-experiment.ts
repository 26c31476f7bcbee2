// The way into all that needs a parser, which the panel loads only when it is asked to try edits.
import { compare, type Variation } from './compare.ts';
import { conduct, type Setting } from './experiment.ts';
import { findFix } from './find-fix.ts';
import type { Result } from './result.ts';

/** Without a variation, it searches for a fix. */
export function runExperiment(setting: Setting, variation?: Variation): Promise<Result> {
  return conduct(setting, (experiment) => (variation ? compare(experiment, variation) : findFix(experiment)));
}
