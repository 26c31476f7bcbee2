// Finds the most detailed arrangement of a graph that can be read in the room that it has.
import { groupBy } from '../../trace/collections.ts';
import type { Size } from '../use-size.ts';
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
import { withFrame, withoutFans } from './frames.ts';
import type { GraphEdge, GraphNode, GraphShape } from './graph-shape.ts';
import { sizeOf, type Density } from './node-size.ts';
import { inRanks, loopOver, type Block } from './ranked.ts';

const GAPS: Record<Density, number> = { card: 12, line: 7, tiny: 5 };
const BETWEEN_PARTS = 14;
/** At this scale an arrangement will do, and the plainer one is not tried. */
const GOOD_ENOUGH: Record<Density, number> = { card: 0.85, line: 0.85, tiny: 0.7 };
/** How much larger a plainer arrangement has to come out, to be worth what it leaves out. */
const WORTHWHILE = 1.12;
/** Each arrangement that is tried takes dagre's time again. */
const MOST_NODES_TO_COMPARE = 80;
// In less width than this the graph runs downwards, however little height there is.
const NARROW = 500;

export interface Layout extends Drawing {
  density: Density;
}

export function layOut(shape: GraphShape, room: Size): Layout {
  const isUpright = room.width < Math.max(NARROW, room.height);
  const isLarge = shape.nodes.length > MOST_NODES_TO_COMPARE;
  const directions = isUpright
    ? (['TB'] as const)
    : isLarge || !shape.steps.length
      ? (['LR'] as const)
      : (['LR', 'TB'] as const);
  const densities: Density[] = isLarge ? ['tiny'] : ['card', 'line', 'tiny'];
  let best: Layout | undefined;
  for (const direction of directions) {
    for (const density of densities) {
      if (best && scaleIn(room, best.bounds) >= GOOD_ENOUGH[density]) continue;
      const layout = { ...arrange(shape, room, density, direction), density };
      if (!best || scaleIn(room, layout.bounds) > scaleIn(room, best.bounds) * WORTHWHILE) best = layout;
    }
  }
  return best as Layout;
}

const alone = (node: GraphNode, density: Density): Drawing =>
  drawingOf([{ node, box: { x: 0, y: 0, ...sizeOf(node, density) } }]);

function arrange(shape: GraphShape, room: Size, density: Density, direction: 'LR' | 'TB'): Drawing {
  const gap = GAPS[density];
  const { nodes, edges, fans } = withoutFans(shape);
  const blocks = nodes.map((node) => ({ id: node.id, drawing: alone(node, density), turn: node.turns[0] }));
  const ends = new Set([...edges, ...fans.map(({ edge }) => edge)].flatMap(({ from, to }) => [from, to]));
  const parts = connectedParts(
    blocks.filter(({ id }) => ends.has(id)),
    edges,
  ).map((part) =>
    fans.reduce(
      (drawing, { edge, members }) =>
        withFrame(
          drawing,
          edge,
          members.map((node) => alone(node, density)),
          gap,
          room,
        ),
      inRanks(part.blocks, part.edges, direction, gap),
    ),
  );
  const graph = inRows(parts, BETWEEN_PARTS, (size) => scaleIn(room, size));
  const loose = blocks.flatMap(({ id, drawing }) => (ends.has(id) ? [] : drawing));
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

function connectedParts(blocks: Block[], edges: GraphEdge[]): { blocks: Block[]; edges: GraphEdge[] }[] {
  const towardsRoot = new Map<string, string>();
  const rootOf = (id: string): string => {
    let root = id;
    for (let next = towardsRoot.get(root); next !== undefined; next = towardsRoot.get(root)) root = next;
    return root;
  };
  for (const { from, to } of edges)
    {if (rootOf(from) !== rootOf(to)) towardsRoot.set(rootOf(to), rootOf(from));}
  const edgesByRoot = groupBy(edges, ({ from }) => rootOf(from));
  return [...groupBy(blocks, ({ id }) => rootOf(id))].map(([root, same]) => ({
    blocks: same,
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
