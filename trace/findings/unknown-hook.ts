import { distinct } from '../collections.ts';
import { lacks, runtimeOf } from '../footprint/needs.ts';
import { describeReleases, HOOK_PAIRS, releasesWith } from '../footprint/p5-versions.ts';
import type { Model, Runtime, Source } from '../model.ts';
import { stagesOf } from '../order/run-order.ts';
import { place } from '../start-up/span-words.ts';
import type { Finding, RankedRule } from './finding.ts';
import { nearestName } from './nearest-name.ts';

export const rule: RankedRule = { rank: 310, find: unknownHook };

export function unknownHook(model: Model): Finding[] {
  // On 1.x an addon may run a stage of its own, for others to hook into.
  const ran = new Set(model.spans.flatMap(({ kind, name }) => (kind === 'hook' ? name : [])));
  return model.addons.flatMap((addon) => {
    const runtime = runtimeOf(model.runtimes, addon);
    if (addon.core || !runtime) return [];
    const known = knownHooks(runtime);
    const candidates: { stage: string; source?: Source }[] =
      runtime.api === 1 ? addon.hooks : addon.footprint.ignoredHooks;
    const unknown = candidates.filter(({ stage }) => !known.includes(stage) && !ran.has(stage));

    return [...new Map(unknown.map((hook) => [hook.stage, hook])).values()].flatMap(
      ({ stage, source }): Finding[] => {
        const counterparts = counterpartsOf(stage, runtime).filter((name) => known.includes(name));
        // An addon for both versions may give each hook under both names.
        if (counterparts.some((name) => stagesOf(addon).includes(name))) return [];
        const meant = counterparts[0] ?? nearestName(stage, known) ?? viaOtherVersion(stage, runtime, known);
        const cameLater = runtime.api === 1 && releasesWith(stage);
        return [
          {
            code: 'unknown-hook',
            severity: 'warning',
            addons: [addon.id],
            message: `${addon.name} has a hook named ${stage}${place(source)}. p5 ${runtime.version} has no such hook, so it never runs.`,
            fix: cameLater
              ? `Use ${describeReleases(cameLater)}, which has it.`
              : meant
                ? `Name it ${meant}.`
                : `Name it one of ${known.join(', ')}.`,
            withholds: { document: addon.document, file: addon.source?.url },
            evidence: { kind: 'addon', id: addon.id },
          },
        ];
      },
    );
  });
}

function knownHooks(runtime: Runtime): string[] {
  return distinct(HOOK_PAIRS.map(([v1, v2]) => (runtime.api === 1 ? v1 : v2))).filter(
    (name) => !lacks(runtime, name),
  );
}

/** This version's names for a hook of the other. */
function counterpartsOf(stage: string, { api }: Runtime): string[] {
  return HOOK_PAIRS.flatMap(([v1, v2]) => (api === 1 ? (v2 === stage ? v1 : []) : v1 === stage ? v2 : []));
}

/** For the other version's name, misspelt: `preDraw` on 1.x. */
function viaOtherVersion(stage: string, runtime: Runtime, known: string[]): string | undefined {
  return counterpartsOf(nearestName(stage, HOOK_PAIRS.flat()) ?? '', runtime).find((name) =>
    known.includes(name),
  );
}
