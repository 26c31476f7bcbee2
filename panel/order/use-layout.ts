// A small graph is laid out at once. A large one stands in plain rows while a worker lays it out.
import { useEffect, useMemo, useState } from 'react';
import type { Size } from '../use-size.ts';
import type { GraphShape } from './graph-shape.ts';
import { layOut, layOutInRows, type Layout } from './layout.ts';

const MOST_EDGES_AT_ONCE = 24;
// dagre can take minutes over a tangle, and its result would be no easier to read than the rows.
const LONGEST_LAYOUT = 8000;
// In less width than this the graph runs downwards, however little height there is.
const NARROW = 500;

/** In steps, so that resizing seldom lays the graph out again. */
function aspectOf({ width, height }: Size): number {
  const step = Math.floor(Math.log2(width / Math.max(height, 1) || 1));
  return 2 ** (Math.min(step, width < NARROW ? -1 : Infinity) + 0.5);
}

export const isLargeGraph = ({ edges }: GraphShape): boolean => edges.length > MOST_EDGES_AT_ONCE;

export function useLayout(shape: GraphShape, room: Size): Layout {
  const isLarge = isLargeGraph(shape);
  const aspect = aspectOf(room);
  const first = useMemo(() => (isLarge ? layOutInRows : layOut)(shape, aspect), [isLarge, shape, aspect]);
  const [finished, setFinished] = useState<{ replaces: Layout; layout: Layout }>();

  useEffect(() => {
    if (!isLarge) return;
    const worker = new Worker(new URL('./layout-worker.ts', import.meta.url), { type: 'module' });
    const timer = setTimeout(() => worker.terminate(), LONGEST_LAYOUT);
    const cancel = (): void => {
      clearTimeout(timer);
      worker.terminate();
    };
    worker.onmessage = ({ data }: MessageEvent<Layout>) => {
      setFinished({ replaces: first, layout: data });
      cancel();
    };
    worker.postMessage({ shape, aspect });
    return cancel;
  }, [isLarge, shape, aspect, first]);

  return finished?.replaces === first ? finished.layout : first;
}
