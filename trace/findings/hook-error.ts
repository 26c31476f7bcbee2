import { groupBy } from '../collections.ts';
import type { Model } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';
import { nameSpan, opening, place } from '../start-up/span-words.ts';
import { sentence, sentences } from '../wording.ts';
import { blamedIn, explainedBy, type Finding, type RankedRule } from './finding.ts';

/** A hook that runs out of turn throws for lack of what the other addon provides. */
const ORDER_CODES = ['order-conflict', 'hook-race', 'order-violated'];

export const rule: RankedRule = { rank: 500, find: hookError };

export function hookError(model: Model, earlier: readonly Finding[]): Finding[] {
  const index = indexOf(model);
  const explained = explainedBy(earlier);
  const outOfTurn = blamedIn(earlier, ORDER_CODES);
  const failed = model.spans.filter(
    ({ id, kind, state, addon = '' }) =>
      kind === 'hook' &&
      state === 'rejected' &&
      index.addon(addon) &&
      !explained.has(id) &&
      !outOfTurn.has(addon),
  );

  return [...groupBy(failed, ({ hook }) => hook).values()].flatMap(([hook]): Finding[] => {
    if (!hook) return [];
    const stage = index.span(hook.parent);
    // 1.x goes on after an async hook has rejected.
    const stops = hook.name !== 'remove' && (stage ? stage.state !== 'fulfilled' : true);
    const sketch = index.sketchOf(hook);
    const outcome = sketch && index.stage(sketch, 'draw') ? 'has stopped drawing' : 'never starts';
    return [
      {
        code: 'hook-error',
        severity: 'error',
        addons: index.addonsBehind(hook),
        message: sentences(
          `${opening(nameSpan(index, hook))} threw an error${place(hook.thrownAt ?? hook.source)}${stops ? `, so the sketch ${outcome}` : ''}.`,
          hook.reason && sentence(hook.reason),
        ),
        fix: `Check that the sketch gives ${index.addon(hook.addon)?.name} what its manual asks for, and that it is made for this p5. Otherwise update it, or send this error to its author.`,
        evidence: { kind: 'span', id: hook.id },
      },
    ];
  });
}
