import { distinct } from '../collections.ts';
import { importsP5 } from '../fixes/imports.ts';
import type { Addon, Model, Sketch } from '../model.ts';
import { isDrawStage } from '../order/run-order.ts';
import { firstFew } from '../words/wording.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 170, find: registeredLate };

export function registeredLate(model: Model): Finding[] {
  return model.addons.flatMap((addon): Finding[] => {
    // Only the last sketch counts: a page may well load an addon between two sketches, for the second.
    const sketch = model.sketches.findLast(({ runtime }) => runtime === addon.runtime);
    const isLate =
      sketch && sketch.createdAt < addon.registeredAt && (sketch.removedAt ?? Infinity) > addon.registeredAt;
    if (addon.core || !isLate) return [];

    const stages = missedStages(model, addon, sketch);
    const globals = addon.adds.filter(({ unbound }) => unbound).map(({ path }) => path);
    const losses = [
      stages.length > 0 &&
        `its ${stages.join(' and ')} ${stages.length > 1 ? 'hooks do' : 'hook does'} not run`,
      globals.length > 0 && `${firstFew(globals, 3)} ${globals.length > 1 ? 'are' : 'is'} not global`,
    ].filter(Boolean);
    if (!losses.length) return [];
    return [
      {
        code: 'registered-late',
        severity: 'warning',
        addons: [addon.id],
        message: `${addon.name} registered after the sketch had started, so ${losses.join(', and ')}.`,
        fix: sketch.source
          ? `Load ${addon.name} before the line that calls new p5(), and wait for it if it is loaded by code.`
          : importsP5(model, addon.document)
            ? `Import ${addon.name} with an import line at the top of the file, below that of p5.`
            : `Load ${addon.name} with a plain script tag, between p5's and the sketch's.`,
        withholds: { document: addon.document, file: addon.source?.url },
        evidence: { kind: 'addon', id: addon.id },
      },
    ];
  });
}

function missedStages({ runtimes, spans }: Model, { hooks, runtime }: Addon, sketch: Sketch): string[] {
  const shared = hooks.filter((hook) => hook.sketch === undefined && hook.removedAt === undefined);
  // A 1.x sketch copies the hooks when it is made. A 2.x sketch looks them up as it reaches each stage.
  const copied = runtimes.some(({ id, api }) => id === runtime && api === 1);
  const ran = new Set(spans.map(({ hook }) => hook));
  const stageStarts = spans.filter(({ kind, sketch: owner }) => kind === 'stage' && owner === sketch.id);
  const hadPassed = (stage: string, time: number): boolean =>
    stageStarts.some(
      ({ name, start }) =>
        start < time &&
        (name === stage ||
          isDrawStage(name) ||
          name === 'draw' ||
          (stage === 'presetup' && name === 'setup')),
    );
  const missed = shared.filter(
    ({ id, stage, registeredAt }) =>
      copied || (/^(pre|post)setup$/.test(stage) && !ran.has(id) && hadPassed(stage, registeredAt)),
  );
  return distinct(missed.map(({ stage }) => stage));
}
