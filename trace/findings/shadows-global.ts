import { chainId } from '../footprint/member-chains.ts';
import type { Model } from '../model.ts';
import { REFUSED_START } from '../protocol.ts';
import { indexOf } from '../start-up/span-index.ts';
import { firstFew } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 340, find: shadowsGlobal };

export function shadowsGlobal(model: Model): Finding[] {
  const index = indexOf(model);
  return model.addons.flatMap((addon): Finding[] => {
    const sketch = model.sketches.find(({ runtime, mode }) => runtime === addon.runtime && mode === 'global');
    if (addon.core || !sketch) return [];
    // 1.x makes the sketch's own members global after its init hooks. 2.x has done so before any hook.
    const bindsOwn = index.apiOf(sketch) === 1 && addon.hooks.some(({ stage }) => stage === 'init');
    const names = addon.adds
      .filter(({ shadows, unbound, on }) => shadows && !unbound && (!on || (on === 'sketch' && bindsOwn)))
      .map(({ path }) => path);
    if (!names[0]) return [];

    const refusal = index.stage(sketch, REFUSED_START);
    const isFatal = refusal && names.some((name) => refusal.reason?.split(/\W+/).includes(name));
    const effect = isFatal
      ? 'The browser does not allow that, so the sketch never starts.'
      : `So the sketch, p5 and every other script get the addon's in its place.`;
    return [
      {
        code: 'shadows-global',
        severity: isFatal ? 'error' : 'warning',
        addons: [addon.id],
        message: `${addon.name} adds ${firstFew(names, 3)}, and in global mode p5 puts that over the browser's own. ${effect}`,
        fix: `Give it another name in ${addon.name}, or write the sketch in instance mode.`,
        evidence: { kind: 'member', id: chainId(addon, names[0]) },
        explains: isFatal ? [refusal.id] : undefined,
      },
    ];
  });
}
