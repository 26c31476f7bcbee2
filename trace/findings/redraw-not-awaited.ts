// The part of `not-awaited` that is about redraw, which draws at once on 1.x and a little later on 2.x.
import { lineIn, pageFiles } from '../files/page-files.ts';
import type { Model } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';
import type { Finding, RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 450, find: redrawNotAwaited };

export function redrawNotAwaited(model: Model): Finding[] {
  return pageFiles(model).flatMap((file): Finding[] => {
    const sketch = model.sketches.find(({ document }) => document === file.document);
    // Inside these, redraw does nothing on either version.
    const redraw = file.facts?.redraws.find(({ within }) => within !== 'setup' && within !== 'draw');
    if (!redraw || file.role !== 'own' || indexOf(model).apiOf(sketch) !== 2) return [];
    return [
      {
        code: 'not-awaited',
        severity: 'warning',
        addons: [],
        message: `Nothing awaits redraw() (${lineIn(file, redraw.line)}). On p5 2.x it is async, so ${redraw.neededBy} on line ${redraw.neededAt} comes before the new frame is drawn.`,
        fix: 'Write await before redraw(), and async before the function that it is in.',
        withholds: { document: file.document },
        proposals: [{ kind: 'add-await', url: file.url, line: redraw.line }],
      },
    ];
  });
}
