import { groupBy } from '../collections.ts';
import { chainsOf } from '../footprint/member-chains.ts';
import type { Model } from '../model.ts';
import { firstFew } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 640, find: coreOverride };

export function coreOverride(model: Model, earlier: readonly Finding[]): Finding[] {
  // A second copy of p5 replaces all of the first.
  if (earlier.some(({ code }) => code === 'duplicate-p5')) return [];
  const overrides = [...chainsOf(model.addons).values()]
    .filter(({ owners }) => owners[0]?.addon.core)
    .flatMap(({ owners }) => owners.filter(({ addon, overrides }) => overrides && !addon.core));

  return [...groupBy(overrides, ({ addon }) => addon)].map(([{ id, name }, owners]): Finding => {
    const groups = groupBy(owners, ({ member }) => member.callsThrough);
    const phrase = (callsThrough: boolean | undefined, verb: string): string[] => {
      const paths = groups.get(callsThrough)?.map(({ member }) => member.path);
      return paths ? [`${verb} p5's ${firstFew(paths, 3)}`] : [];
    };
    const phrases = [...phrase(false, 'replaces'), ...phrase(true, 'wraps'), ...phrase(undefined, 'changes')];
    return {
      code: 'core-override',
      severity: 'info',
      addons: [id],
      message: `${name} ${phrases.join('; it ')}.`,
      fix: `Nothing needs to change. If one of them does not behave as p5's reference says, try without ${name}.`,
      evidence: { kind: 'addon', id },
    };
  });
}
