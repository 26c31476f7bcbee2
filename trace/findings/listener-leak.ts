import { distinct } from '../collections.ts';
import { lacks, runtimeOf } from '../footprint/needs.ts';
import type { Model } from '../model.ts';
import { place } from '../start-up/span-words.ts';
import { firstFew } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 600, find: listenerLeak };

export function listenerLeak({ addons, runtimes }: Model): Finding[] {
  return addons.flatMap((addon): Finding[] => {
    const left = addon.footprint.listeners.filter(({ state }) => state === 'left');
    const runtime = runtimeOf(runtimes, addon);
    if (!left[0] || !runtime) return [];
    const names = distinct(left.map(({ event, target }) => `${event} on ${target}`));
    return [
      {
        code: 'listener-leak',
        severity: 'warning',
        addons: [addon.id],
        message: `After remove(), ${addon.name} still listens for ${firstFew(names, 3)}${place(left[0].source)}. That keeps the old sketch in memory, and lets it go on reacting.`,
        fix: lacks(runtime, '_removeSignal')
          ? `In ${addon.name}, call removeEventListener in a remove hook. p5 has _removeSignal only from 2.1.`
          : `In ${addon.name}, give addEventListener the option { signal: this._removeSignal }.`,
        evidence: { kind: 'addon', id: addon.id },
      },
    ];
  });
}
