import type { WrittenCall } from '../events.ts';
import { inFunction, statements, together } from '../fixes/load-calls.ts';
import type { Model } from '../model.ts';
import { REFUSED_START } from '../protocol.ts';
import { indexOf } from '../start-up/span-index.ts';
import { MISSING_DATA, withConsequence } from './consequences.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 410, find: preloadIgnored };

export function preloadIgnored(model: Model): Finding[] {
  const index = indexOf(model);
  return model.sketches.flatMap((sketch) => {
    const callsIn = (stage: string): WrittenCall[] | undefined =>
      sketch.functions.find(({ name }) => name === stage)?.calls;
    const calls = callsIn('preload');
    const setup = index.stage(sketch, 'setup');
    const start = index.stage(sketch, REFUSED_START);
    const refusal = start?.reason?.includes('preload') ? start : undefined;
    // An addon that brings preload back may call it from around setup.
    const hadItsChance = setup
      ? setup.state !== 'pending'
      : (refusal ?? index.stage(sketch, 'draw') ?? sketch.firstFrameAt);
    const isCalled =
      index.stage(sketch, 'preload') || callsIn('setup')?.some(({ callee }) => /\bpreload$/.test(callee));
    if (index.apiOf(sketch) !== 2 || !calls || !hadItsChance || isCalled) return [];

    const version = model.runtimes.find(({ id }) => id === sketch.runtime)?.version;
    const outside = calls.map((call) => ({ ...call, declares: false }));
    const loads = calls.length > 1 ? together(outside) : statements(outside, true);
    const finding: Finding = {
      code: 'preload-ignored',
      severity: refusal ? 'error' : 'warning',
      addons: [],
      message: `The sketch has a preload function, but p5 ${version} never calls it, ${refusal ? 'and will not start a sketch that has one' : 'so nothing in it has run'}.`,
      fix: 'Move its lines to the top of setup, write async before that function, and await before each load. Or use p5 1.x.',
      snippet: calls.length
        ? inFunction('setup', true, calls, [...loads, '// The rest of setup follows.'])
        : undefined,
      evidence: setup && { kind: 'span', id: setup.id },
      explains: refusal && [refusal.id],
    };
    return withConsequence(finding, index, [sketch], MISSING_DATA);
  });
}
