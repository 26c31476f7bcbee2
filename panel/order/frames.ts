// All that the sketch reaches may go in one frame: a fan of thirty arrows would be a page high, and say no more.
import { groupBy } from '../../trace/collections.ts';
import type { Size } from '../parts/use-size.ts';
import { drawingOf, inRows, labelSize, movedTo, type Drawing } from './drawing.ts';
import { USES } from './edge-labels.ts';
import type { GraphEdge, GraphNode, GraphShape } from './graph-shape.ts';
import { USED_SIGN } from './node-size.ts';

const LEAST_IN_A_FRAME = 5;
const PADDING = 5;
const ARROW_ROOM = 24;

/** The arrows of each sketch that has many. */
export function fansOf({ nodes, edges }: GraphShape): Map<string, GraphEdge[]> {
  const sketches = new Set(nodes.flatMap(({ id, kind }) => (kind === 'sketch' ? id : [])));
  const targets = new Set(edges.map(({ to }) => to));
  const arrows = edges.filter(({ from }) => sketches.has(from) && !targets.has(from));
  return new Map(
    [...groupBy(arrows, ({ from }) => from)].filter(([, fan]) => fan.length >= LEAST_IN_A_FRAME),
  );
}

/** The nodes in a frame say what the arrows did. Where the sketch uses only some, those are marked. */
export function framed(nodes: GraphNode[], fan: GraphEdge[]): GraphNode[] {
  const labels = new Map(fan.map(({ to, label }) => [to, label?.slice(USES.length)]));
  return nodes.map((node) =>
    labels.has(node.id) ? { ...node, used: labels.get(node.id), marked: nodes.length > fan.length } : node,
  );
}

/** The parts in a frame, with the sketch on its right, or under it where the room is upright. */
export function withFrame(
  sketch: Drawing,
  parts: Drawing[],
  { gap, isUpright }: { gap: number; isUpright: boolean },
  worth: (size: Size) => number,
): Drawing {
  const from = sketch.nodes[0]?.node.id ?? '';
  const members = parts.flatMap(({ nodes }) => nodes);
  const marked = members.filter(({ node }) => node.marked).length;
  const edge: GraphEdge = {
    id: `${from} uses all`,
    from,
    to: `${from} frame`,
    kind: 'uses',
    state: 'held',
    label: marked ? `${USES}each ${USED_SIGN}` : `${USES}all ${members.length}`,
    inCycle: false,
  };
  const own = sketch.bounds;
  const length = labelSize(edge)[isUpright ? 'height' : 'width'] + ARROW_ROOM;
  const grid = inRows(parts, gap, ({ width, height }) =>
    worth({
      width: width + 2 * PADDING + (isUpright ? 0 : length + own.width),
      height: height + 2 * PADDING + (isUpright ? length + own.height : 0),
    }),
  );
  const [width, height] = [grid.bounds.width + 2 * PADDING, grid.bounds.height + 2 * PADDING];
  const tip = isUpright ? { x: width / 2, y: height } : { x: width, y: height / 2 };
  const tail = isUpright ? { x: tip.x, y: tip.y + length } : { x: tip.x + length, y: tip.y };
  const corner = isUpright
    ? { x: tail.x - own.width / 2, y: tail.y }
    : { x: tail.x, y: tail.y - own.height / 2 };
  const label = { x: (tip.x + 1.2 * tail.x) / 2.2, y: (tip.y + 1.2 * tail.y) / 2.2 };
  const inside = movedTo(grid, { x: PADDING, y: PADDING });
  return drawingOf(
    [...inside.nodes, ...movedTo(sketch, corner).nodes],
    [...inside.edges, { edge, points: [tail, tip], label }],
    [{ id: edge.to, box: { x: 0, y: 0, width, height } }],
  );
}
