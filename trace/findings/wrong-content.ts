import { groupBy } from '../collections.ts';
import type { Model } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';
import { nameAndPlace } from '../start-up/span-words.ts';
import { wrongContentIn } from './failed-request.ts';
import { explainedBy, type Finding, type RankedRule } from './finding.ts';

const DATA_FILE = /\.(txt|csv|tsv|json|vert|frag|glsl|obj|stl|mtl|bin|xml)($|[?#])/i;

export const rule: RankedRule = { rank: 405, find: wrongContent };

/** Loaders of text take whatever they are given, so these loads succeed. */
export function wrongContent(model: Model, earlier: readonly Finding[]): Finding[] {
  const index = indexOf(model);
  const explained = explainedBy(earlier);
  const loads = model.spans.filter(
    (span) =>
      span.kind === 'load' &&
      span.state === 'fulfilled' &&
      DATA_FILE.test(span.detail ?? '') &&
      index.span(span.parent)?.kind !== 'load' &&
      !explained.has(span.id) &&
      wrongContentIn(index, span),
  );
  return [...groupBy(loads, ({ source }) => `${source?.url}:${source?.line}`).values()].flatMap(
    ([load]): Finding[] => {
      const wrong = load && wrongContentIn(index, load);
      if (!wrong) return [];
      return [
        {
          code: 'wrong-content',
          severity: 'warning',
          addons: index.addonsBehind(load),
          message: `${nameAndPlace(index, load)} did not get its file. ${wrong.why}`,
          fix: wrong.fix,
          evidence: { kind: 'span', id: load.id },
          explains: [load.id],
          withholds: { document: load.document, sketch: load.sketch, data: true },
        },
      ];
    },
  );
}
