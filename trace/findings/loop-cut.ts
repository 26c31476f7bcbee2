import { groupBy } from '../collections.ts';
import { describeSource, fileName } from '../files/file-names.ts';
import type { Model } from '../model.ts';
import { dataOf, type Finding, type RankedRule } from './finding.ts';

export const rule: RankedRule = { rank: 390, find: loopCut };

function loopCut(model: Model): Finding[] {
  return model.documents.flatMap(({ id, cutLoops = [] }) => {
    const sketch = model.sketches.find(({ document }) => document === id);
    const early = cutLoops.filter(({ at }) => at <= (sketch?.firstFrameAt ?? Infinity));
    const byLine = groupBy(early, ({ source }) => source && describeSource(source));
    return [...byLine].map(([place, [cut]]): Finding => {
      const file = cut?.source ? fileName(cut.source.path) : 'its file';
      return {
        code: 'loop-cut',
        severity: 'warning',
        addons: [],
        message: `The web editor ended ${place ? `the loop at ${place}` : 'a loop'} before it was done. It gives a loop 100 ms, waiting for files included.`,
        fix: `Check that the loop comes to an end. If it does, and only takes long, save the sketch and write // noprotect at the top of ${file}.`,
        withholds: sketch && dataOf(sketch),
      };
    });
  });
}
