// Judges each reading of the canvas against the painting in the same frame.
import type { Act, Dependency } from '../model.ts';
import type { StartsFirst } from './property-dependencies.ts';

export type CanvasUse = Act & { op: 'read' | 'paint' };

/** Each run lists the uses of one frame or start-up stage, in order. */
export function canvasDependencies(runs: CanvasUse[][], startsFirst: StartsFirst): Dependency[] {
  const painters = new Set(
    runs.flat().flatMap(({ op, addon, stage }) => (op === 'paint' ? [`${addon} ${stage}`] : [])),
  );
  // A filter paints what it has read, and what comes after it stays unfiltered by choice. Before draw, a hook
  // reads the previous frame, which is whole.
  const wantsFinishedPicture = ({ addon, stage }: Act): boolean =>
    !painters.has(`${addon} ${stage}`) && !/^pre(draw)?$/.test(stage ?? '');

  return runs.flatMap((uses) =>
    uses.flatMap((read, readIndex) =>
      uses.flatMap((provided, paintIndex): Dependency[] => {
        if (read.op !== 'read' || provided.op !== 'paint' || read.addon === provided.addon) return [];
        const dependency = { space: 'canvas' as const, key: 'canvas', provided, read };
        if (paintIndex < readIndex) return [dependency];
        if (provided.stage !== read.stage || !wantsFinishedPicture(read)) return [];
        return [{ ...dependency, trouble: startsFirst(provided, read) ? 'race' : 'order' }];
      }),
    ),
  );
}
