import { filesOf } from '../files/page-files.ts';
import { pathOf, unloadedScriptWith } from '../files/site-files.ts';
import type { Model } from '../model.ts';
import { hasNoSketch } from '../start-up/start-up.ts';
import type { Finding, RankedRule } from './finding.ts';
import { makesASketch } from './stage-unseen.ts';

export const rule: RankedRule = { rank: 514, find: unloadedSketch };

/** The sketch is in a file beside the page, and has no tag. */
function unloadedSketch(model: Model, earlier: readonly Finding[]): Finding[] {
  return model.documents.flatMap((document): Finding[] => {
    const script = unloadedScriptWith(model, document, ['setup', 'draw']);
    const own = filesOf(model, document.id).filter(({ role }) => role === 'own');
    const hasOtherCause =
      earlier.some(
        ({ severity, withholds }) => severity === 'error' && withholds?.document === document.id,
      ) ||
      document.sketchFile !== undefined ||
      makesASketch(own) ||
      own.some(({ facts }) => facts?.idleTags.length);
    if (!script || hasOtherCause || model.sketches.length || !hasNoSketch(model, document)) return [];
    const path = pathOf(script.url, document.url);
    return [
      {
        code: 'no-sketch',
        severity: 'error',
        addons: [],
        message: `p5 has loaded, and no sketch has started: ${path} has one, and no script tag loads that file.`,
        fix: `Add <script src="${path}"></script> to ${pathOf(document.url, document.url)}, below p5's tag.`,
        proposals: [{ kind: 'add-tag', url: script.url }],
        withholds: { document: document.id, start: true },
      },
    ];
  });
}
