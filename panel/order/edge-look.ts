// How each kind and state of edge is drawn, for the canvas, its legend and the SVG export alike.
import { curveBasis, line } from 'd3-shape';
import type { Point } from './drawing.ts';
import type { GraphEdge } from './graph-shape.ts';

export type EdgeStyle = Pick<GraphEdge, 'kind' | 'state' | 'inCycle'>;

export interface EdgeLook {
  /** The name of a colour in theme.css. */
  colour: 'muted' | 'text' | 'accent' | 'good' | 'hook' | 'error';
  width: number;
  dash?: string;
  head: string;
}

const ARROW = 'M1 0L-8 -4.5V4.5Z';
const KINDS: Record<GraphEdge['kind'], EdgeLook> = {
  ran: { colour: 'muted', width: 1, head: 'M0 0L-6 -3V3Z' },
  uses: { colour: 'text', width: 1.3, head: 'M1 0L-9 -4.5L-6 0L-9 4.5Z' },
  declared: { colour: 'accent', width: 2, head: ARROW },
  observed: { colour: 'good', width: 2, dash: '6 3', head: ARROW },
  override: { colour: 'hook', width: 2, dash: '2 3', head: 'M1 0L-5 -4L-11 0L-5 4Z' },
};

export function lookOf({ kind, state, inCycle }: EdgeStyle): EdgeLook {
  const troubled = inCycle || state !== 'held';
  return {
    ...KINDS[kind],
    ...(troubled && { colour: 'error', width: 3 }),
    ...(state === 'dropped' && { dash: '12 4 2 4' }),
  };
}

const curve = line<Point>(
  ({ x }) => x,
  ({ y }) => y,
)
  .curve(curveBasis)
  .digits(1);

/** The line along dagre's route, and the transform that puts a head on its end. */
export function routeOf(points: Point[]): { path: string; headTransform: string } {
  const [before = { x: 0, y: 0 }, tip = before] = points.slice(-2);
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return {
    path: curve(points) ?? '',
    headTransform: `translate(${tip.x.toFixed(1)} ${tip.y.toFixed(1)}) rotate(${angle.toFixed(1)})`,
  };
}
