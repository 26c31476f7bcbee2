// The part of `script-failed` that is about an addon which stopped halfway through loading.
import type { Model } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';
import { place } from '../start-up/span-words.ts';
import { sentence } from '../wording.ts';
import { MISSING_NAME, withConsequence } from './consequences.ts';
import { blamedIn, type Finding, type RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 300, find: addonThrew };

export function addonThrew(model: Model, earlier: readonly Finding[]): Finding[] {
  const index = indexOf(model);
  const blamed = blamedIn(earlier);
  const reported = new Set(model.addons.filter(({ id }) => blamed.has(id)).map(({ source }) => source?.url));
  return model.addons.flatMap(({ id, name, core, error, source, document }) => {
    const script = error
      ? index.ofPage(document).find((span) => span.reason === error && span.source?.url === source?.url)
      : undefined;
    const sketches = model.sketches.filter((sketch) => sketch.document === document);
    const holdsSketch = sketches.some((sketch) => sketch.source?.url === source?.url);
    if (core || !error || !script || holdsSketch || reported.has(source?.url)) return [];
    reported.add(source?.url);
    const finding: Finding = {
      code: 'script-failed',
      severity: 'error',
      addons: [id],
      message: `${name} stopped with an error as it loaded${place(script.thrownAt)}, so the rest of it is missing. ${sentence(error)}`,
      fix: `Check in the manual of ${name} which p5 it is made for, and which scripts it needs above it. Otherwise send this error to its author.`,
      evidence: { kind: 'addon', id },
    };
    return withConsequence(finding, index, sketches, MISSING_NAME);
  });
}
