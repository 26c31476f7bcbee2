// What only the sketch uses goes in one frame: a fan of thirty arrows would be a page high, and say no more.
import { groupBy } from '../../trace/collections.ts';
import type { Size } from '../use-size.ts';
import { drawingOf, inRows, labelSize, movedTo, scaleIn, type Drawing } from './drawing.ts';
import { USES } from './edge-labels.ts';
import type { GraphEdge, GraphNode, GraphShape } from './graph-shape.ts';

const LEAST_IN_A_FRAME = 5;
const PADDING = 5;
const CLEARANCE = 8;
const ARROW_ROOM = 40;

export interface Fan {
  /** From the sketch to the frame. */
  edge: GraphEdge;
  members: GraphNode[];
}

/** Takes the fans out of a graph. */
export function withoutFans({ nodes, edges }: GraphShape): Omit<GraphShape, 'steps'> & { fans: Fan[] } {
  const sketches = new Set(nodes.flatMap(({ id, kind }) => (kind === 'sketch' ? id : [])));
  const ends = groupBy(
    edges.flatMap(({ from, to }) => [from, to]),
    (id) => id,
  );
  const toLeaves = edges.filter(({ from, to }) => sketches.has(from) && ends.get(to)?.length === 1);
  const large = [...groupBy(toLeaves, ({ from }) => from)].filter(
    ([, fan]) => fan.length >= LEAST_IN_A_FRAME,
  );
  const framed = new Map(large.flatMap(([, fan]) => fan.map((edge) => [edge.to, edge] as const)));
  return {
    nodes: nodes.filter(({ id }) => !framed.has(id)),
    edges: edges.filter(({ to }) => !framed.has(to)),
    fans: large.map(([from, { length }]) => ({
      edge: {
        id: `${from} uses all`,
        from,
        to: `${from} frame`,
        kind: 'uses',
        state: 'held',
        label: `${USES}all ${length}`,
        inCycle: false,
      },
      members: nodes.flatMap((node) => {
        const edge = framed.get(node.id);
        return edge?.from === from ? { ...node, used: edge.label?.slice(USES.length) } : [];
      }),
    })),
  };
}

/** Adds the frame to the part that has its sketch: on the sketch's left, and under whatever else is there. */
export function withFrame(
  part: Drawing,
  edge: GraphEdge,
  members: Drawing[],
  gap: number,
  room: Size,
): Drawing {
  const sketch = part.nodes.find(({ node }) => node.id === edge.from)?.box;
  if (!sketch) return part;
  const { bounds } = part;
  const isAlone = part.nodes.length === 1;
  const right = sketch.x - labelSize(edge).width - (isAlone ? ARROW_ROOM : CLEARANCE);
  const besideIt = bounds.x + bounds.width - right;
  const grid = inRows(members, gap, ({ width, height }) =>
    scaleIn(room, {
      width: Math.max(bounds.width, width + 2 * PADDING + besideIt),
      height: height + 2 * PADDING + (isAlone ? 0 : bounds.height + CLEARANCE),
    }),
  );
  const [width, height] = [grid.bounds.width + 2 * PADDING, grid.bounds.height + 2 * PADDING];
  const top = isAlone ? sketch.y + (sketch.height - height) / 2 : bounds.y + bounds.height + CLEARANCE;
  const box = { x: right - width, y: top, width, height };
  const [x, y] = [sketch.x + sketch.width / 2, top + height / 2];
  const start = isAlone
    ? [{ x: sketch.x, y }]
    : [
        { x, y: sketch.y + sketch.height },
        { x, y },
        { x: x - gap, y },
      ];
  const arrow = {
    edge,
    points: [...start, { x: right, y }],
    label: { x: (right + (isAlone ? sketch.x : x)) / 2, y },
  };
  const inside = movedTo(grid, { x: box.x + PADDING, y: top + PADDING });
  return drawingOf(
    [...part.nodes, ...inside.nodes],
    [...part.edges, arrow],
    [...part.frames, { id: edge.to, box }],
  );
}
