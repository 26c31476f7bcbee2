import { filesOf } from '../files/page-files.ts';
import type { Model } from '../model.ts';
import { REFUSED_START } from '../protocol.ts';
import { indexOf } from '../start-up/span-index.ts';
import { dataOf, type Finding, type RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 410, find: preloadIgnored };

export function preloadIgnored(model: Model): Finding[] {
  const index = indexOf(model);
  return model.sketches.flatMap((sketch): Finding | Finding[] => {
    const setup = index.stage(sketch, 'setup');
    const start = index.stage(sketch, REFUSED_START);
    const refusal = start?.reason?.includes('preload') ? start : undefined;
    // An addon that brings preload back may call it from around setup.
    const hadItsChance = setup
      ? setup.state !== 'pending'
      : (refusal ?? index.stage(sketch, 'draw') ?? sketch.firstFrameAt);
    const isCalled =
      index.stage(sketch, 'preload') ||
      filesOf(model, sketch.document).some(({ facts }) =>
        facts?.calls.some(({ name, within }) => name === 'preload' && within === 'setup'),
      );
    if (index.apiOf(sketch) !== 2 || !sketch.functions.includes('preload') || !hadItsChance || isCalled) {
      return [];
    }

    const version = model.runtimes.find(({ id }) => id === sketch.runtime)?.version;
    return {
      code: 'preload-ignored',
      severity: refusal ? 'error' : 'warning',
      addons: [],
      message: `The sketch has a preload function, but p5 ${version} never calls it, ${refusal ? 'and will not start a sketch that has one' : 'so nothing in it has run'}.`,
      fix: 'Move its lines to the top of setup, write async before that function, and await before each load. Or use p5 1.x.',
      proposals: [{ kind: 'preload-to-setup' }],
      withholds: dataOf(sketch),
      evidence: setup && { kind: 'span', id: setup.id },
      explains: refusal && [refusal.id],
    };
  });
}
