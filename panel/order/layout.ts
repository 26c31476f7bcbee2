// Finds the most detailed arrangement of a graph that can be read in the room that it has.
import { groupBy } from '../../trace/collections.ts';
import type { Size } from '../parts/use-size.ts';
import {
  drawingOf,
  inRows,
  joined,
  movedTo,
  scaleIn,
  type Box,
  type Drawing,
  type Point,
} from './drawing.ts';
import { fansOf, framed, withFrame } from './frames.ts';
import type { GraphEdge, GraphNode, GraphShape } from './graph-shape.ts';
import { sizeOf, type Density } from './node-size.ts';
import { inRanks, loopOver } from './ranked.ts';

const GAPS: Record<Density, number> = { card: 12, line: 7, tiny: 5 };
const DENSITIES: Density[] = ['card', 'line', 'tiny'];
const BETWEEN_PARTS = 14;
/** At this scale an arrangement will do, and the plainer one is not tried. */
const GOOD_ENOUGH: Record<Density, number> = { card: 0.85, line: 0.85, tiny: 0.7 };
/** How much larger a plainer arrangement has to come out, to be worth what it leaves out. */
const WORTHWHILE = 1.12;
/** Each arrangement that is tried takes dagre's time again. */
const MOST_NODES_TO_COMPARE = 80;
/** More arrows from one sketch cannot be followed, however much room there is. */
const WIDEST_FAN = 7;
// In less width than this the room counts as upright, however little height there is.
const NARROW = 500;

export interface Layout extends Drawing {
  density: Density;
}

interface Style {
  density: Density;
  direction: 'LR' | 'TB';
  /** The arrows, by sketch, that a frame stands for. */
  fans: Map<string, GraphEdge[]>;
}

type Part = Pick<GraphShape, 'nodes' | 'edges'>;

const isUpright = ({ width, height }: Size): boolean => width < Math.max(NARROW, height);

export function layOut(shape: GraphShape, room: Size): Layout {
  let best: Layout | undefined;
  for (const style of stylesFor(shape, room)) {
    const { density } = style;
    if (best && scaleIn(room, best.bounds) >= GOOD_ENOUGH[density]) continue;
    const layout = { ...arrange(shape, room, style), density };
    if (!best || scaleIn(room, layout.bounds) > scaleIn(room, best.bounds) * WORTHWHILE) best = layout;
  }
  return best as Layout;
}

/** Those that show most come first. */
function stylesFor(shape: GraphShape, room: Size): Style[] {
  const fans = fansOf(shape);
  const direction = isUpright(room) ? 'TB' : 'LR';
  if (shape.nodes.length > MOST_NODES_TO_COMPARE) return [{ density: 'tiny', direction, fans }];
  const canFanOut = fans.size > 0 && [...fans.values()].every(({ length }) => length <= WIDEST_FAN);
  const styles = (towards: Style['direction']): Style[] => [
    ...(canFanOut ? DENSITIES.slice(0, 2) : []).map((density) => ({
      density,
      direction: towards,
      fans: new Map(),
    })),
    ...DENSITIES.map((density) => ({ density, direction: towards, fans })),
  ];
  // One stage's turns are read along the room.
  return [...styles(direction), ...(shape.steps.length ? styles(direction === 'LR' ? 'TB' : 'LR') : [])];
}

const alone = (node: GraphNode, density: Density): Drawing =>
  drawingOf([{ node, box: { x: 0, y: 0, ...sizeOf(node, density) } }]);

function arrange(shape: GraphShape, room: Size, { density, direction, fans }: Style): Drawing {
  const gap = GAPS[density];
  const draw = ({ nodes, edges }: Part): Drawing => {
    const blocks = nodes.map((node) => ({ id: node.id, drawing: alone(node, density), turn: node.turns[0] }));
    return edges.length
      ? inRanks(blocks, edges, direction, gap)
      : joined(blocks.map(({ drawing }) => drawing));
  };
  const all = connectedParts(shape);
  const loose = all.filter(({ edges }) => !edges.length).map(draw);
  const looseArea = loose.reduce((sum, { bounds }) => sum + (bounds.width + gap) * (bounds.height + gap), 0);
  const drawWithFrame = (sketch: GraphNode, { nodes, edges }: Part): Drawing => {
    const members = framed(
      nodes.filter((node) => node !== sketch),
      fans.get(sketch.id) ?? [],
    );
    const inside = connectedParts({ nodes: members, edges: edges.filter(({ from }) => from !== sketch.id) })
      .map(draw)
      .sort((a, b) => b.bounds.height - a.bounds.height || b.nodes.length - a.nodes.length);
    const spacing = { gap, isUpright: isUpright(room) };
    return withFrame(alone(sketch, density), inside, spacing, ({ width, height }) => {
      // What is unconnected needs its share of the room too.
      const more = looseArea / (spacing.isUpright ? width : height);
      return scaleIn(
        room,
        spacing.isUpright ? { width, height: height + more } : { width: width + more, height },
      );
    });
  };
  const parts = all
    .filter(({ edges }) => edges.length)
    .map((part) => {
      const sketch = part.nodes.find(({ id }) => fans.has(id));
      return sketch ? drawWithFrame(sketch, part) : draw(part);
    });
  const graph = inRows(parts, BETWEEN_PARTS, (size) => scaleIn(room, size));
  if (!parts.length) return inRows(loose, gap, (size) => scaleIn(room, size));

  // dagre would stack what is unconnected in one tall column. It goes beside the graph or under it instead.
  const { width, height } = graph.bounds;
  const beside = (size: Size): number =>
    scaleIn(room, { width: width + 2 * BETWEEN_PARTS + size.width, height: Math.max(height, size.height) });
  const under = (size: Size): number =>
    scaleIn(room, { width: Math.max(width, size.width), height: height + BETWEEN_PARTS + size.height });
  const rest = inRows(loose, gap, (size) => Math.max(beside(size), under(size)));
  const corner =
    beside(rest.bounds) > under(rest.bounds)
      ? { x: -2 * BETWEEN_PARTS - rest.bounds.width, y: (height - rest.bounds.height) / 2 }
      : { x: 0, y: height + BETWEEN_PARTS };
  return joined([graph, movedTo(rest, corner)]);
}

function connectedParts({ nodes, edges }: Part): Part[] {
  const towardsRoot = new Map<string, string>();
  const rootOf = (id: string): string => {
    let root = id;
    for (let next = towardsRoot.get(root); next !== undefined; next = towardsRoot.get(root)) root = next;
    return root;
  };
  for (const { from, to } of edges) {
    if (rootOf(from) !== rootOf(to)) towardsRoot.set(rootOf(to), rootOf(from));
  }
  const edgesByRoot = groupBy(edges, ({ from }) => rootOf(from));
  return [...groupBy(nodes, ({ id }) => rootOf(id))].map(([root, same]) => ({
    nodes: same,
    edges: edgesByRoot.get(root) ?? [],
  }));
}

/** Quick for any size: the addons in rows, in the order in which they ran, and edges without labels. */
export function layOutInRows({ nodes, edges }: GraphShape, room: Size): Layout {
  const last = Number.MAX_SAFE_INTEGER;
  const inTurn = nodes.toSorted((a, b) => (a.turns[0] ?? last) - (b.turns[0] ?? last));
  const rows = inRows(
    inTurn.map((node) => alone(node, 'tiny')),
    2 * BETWEEN_PARTS,
    (size) => scaleIn(room, size),
  );
  const boxes = new Map(rows.nodes.map(({ node, box }) => [node.id, box]));
  const routed = edges.flatMap((edge) => {
    const [from, to] = [boxes.get(edge.from), boxes.get(edge.to)];
    // The numbers on the addons already give the order.
    if (!from || !to || (edge.kind === 'ran' && from.y !== to.y)) return [];
    const points =
      from === to ? loopOver(from, edge).points : [rimOf(from, centreOf(to)), rimOf(to, centreOf(from))];
    return { edge, points };
  });
  return { ...rows, edges: routed, density: 'tiny' };
}

const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

/** Where a line from the middle of a box to a point leaves the box. */
function rimOf(box: Box, towards: Point): Point {
  const { x, y } = centreOf(box);
  const [dx, dy] = [towards.x - x, towards.y - y];
  const share = Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy));
  return { x: x + dx * share, y: y + dy * share };
}
