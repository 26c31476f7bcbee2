// A small graph is laid out at once. A large one stands in plain rows while a worker lays it out.
import { useEffect, useMemo, useState } from 'react';
import type { Size } from '../parts/use-size.ts';
import type { GraphShape } from './graph-shape.ts';
import { layOut, layOutInRows, type Layout } from './layout.ts';
import { MARGIN } from './viewport.ts';

const MOST_EDGES_AT_ONCE = 12;
// dagre can take minutes over a tangle, and its result would be no easier to read than the rows.
const LONGEST_LAYOUT = 8000;
const STEPS_TO_DOUBLE = 6;

/** So that resizing seldom lays the graph out again. */
const inSteps = (length: number): number =>
  2 ** (Math.floor(Math.log2(Math.max(length - 2 * MARGIN, 1)) * STEPS_TO_DOUBLE) / STEPS_TO_DOUBLE);

export const isLargeGraph = ({ edges }: GraphShape): boolean => edges.length > MOST_EDGES_AT_ONCE;

export function useLayout(shape: GraphShape, size: Size): Layout {
  const isLarge = isLargeGraph(shape);
  const [width, height] = [inSteps(size.width), inSteps(size.height)];
  const room = useMemo(() => ({ width, height }), [width, height]);
  const first = useMemo(() => (isLarge ? layOutInRows : layOut)(shape, room), [isLarge, shape, room]);
  const [finished, setFinished] = useState<{ shape: GraphShape; layout: Layout }>();

  useEffect(() => {
    if (!isLarge) return;
    const worker = new Worker(new URL('./layout-worker.ts', import.meta.url), { type: 'module' });
    const timer = setTimeout(() => worker.terminate(), LONGEST_LAYOUT);
    const cancel = (): void => {
      clearTimeout(timer);
      worker.terminate();
    };
    worker.onmessage = ({ data }: MessageEvent<Layout>) => {
      setFinished({ shape, layout: data });
      cancel();
    };
    worker.postMessage({ shape, room });
    return cancel;
  }, [isLarge, shape, room]);

  // While the room changes, the layout for the last one is better than the rows.
  return finished?.shape === shape ? finished.layout : first;
}
