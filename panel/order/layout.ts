import dagre from '@dagrejs/dagre';
import type { GraphEdge, GraphNode, GraphShape } from './graph-shape.ts';

// These follow order.css, which draws a node at exactly the size that it is given.
const MIN_WIDTH = 128;
const MAX_WIDTH = 250;
const PADDING = 16;
const TITLE_HEIGHT = 30;
export const NAME_CHARACTER = 7.6;
const BADGE_WIDTH = 26;
const CHIP_CHARACTER = 6.2;
const CHIP_SPACING = 12;
const CHIP_ROW_HEIGHT = 19;
const CHIPS_WIDTH_BEFORE_WRAP = 150;
const LABEL_CHARACTER = 6.6;
const LABEL_HEIGHT = 16;
const GAP = 16;

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

export interface Layout {
  nodes: { node: GraphNode; box: Box }[];
  edges: { edge: GraphEdge; points: Point[]; label?: Point }[];
  bounds: Box;
}

/** `aspect` is the view's width over its height. */
export function layOut({ nodes, edges }: GraphShape, aspect: number): Layout {
  const joined = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const turns = new Map(nodes.map(({ id, turns: [first] }) => [id, first ?? NaN]));
  // Ranks follow the order in which things ran, so an edge that asks for the opposite points backwards.
  const isBackwards = ({ from, to, state }: GraphEdge): boolean => {
    const lead = (turns.get(to) ?? NaN) - (turns.get(from) ?? NaN);
    return Number.isNaN(lead) ? state !== 'held' : lead < 0;
  };
  const keyOf = (edge: GraphEdge): { v: string; w: string; name: string } =>
    isBackwards(edge)
      ? { v: edge.to, w: edge.from, name: edge.id }
      : { v: edge.from, w: edge.to, name: edge.id };

  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ rankdir: aspect >= 1 ? 'LR' : 'TB', ranksep: 36, nodesep: 18, edgesep: 14 });
  for (const node of nodes) if (joined.has(node.id)) graph.setNode(node.id, sizeOf(node));
  for (const edge of edges) {
    if (edge.from === edge.to) continue;
    // Weight keeps the main line straight, and bends the exceptions around it.
    graph.setEdge(keyOf(edge), { ...labelSize(edge), labelpos: 'c', weight: edge.state === 'held' ? 4 : 1 });
  }
  if (joined.size) dagre.layout(graph);

  const placed = nodes
    .filter(({ id }) => joined.has(id))
    .map((node) => {
      const { x, y, width, height } = graph.node(node.id) as Box;
      return { node, box: { x: x - width / 2, y: y - height / 2, width, height } };
    });
  const routed = edges.map((edge) => {
    if (edge.from === edge.to) return { edge, ...loopOver(graph.node(edge.from) as Box, edge) };
    const { points, x, y } = graph.edge(keyOf(edge)) as { points: Point[] } & Partial<Point>;
    const label = x === undefined || y === undefined || !edge.label ? undefined : { x, y };
    return { edge, points: isBackwards(edge) ? points.toReversed() : points, label };
  });

  const drawn = boundsOf([
    ...placed.map(({ box }) => box),
    ...routed.flatMap(({ points }) => points.map((point) => ({ ...point, width: 0, height: 0 }))),
    ...routed.flatMap(({ edge, label }) => {
      const { width, height } = labelSize(edge);
      return label ? [{ x: label.x - width / 2, y: label.y - height / 2, width, height }] : [];
    }),
  ]);
  const loose = inRows(
    nodes.filter(({ id }) => !joined.has(id)).sort((a, b) => Number(a.core) - Number(b.core)),
    drawn,
    aspect,
  );
  return {
    nodes: [...placed, ...loose],
    edges: routed,
    bounds: boundsOf([drawn, ...loose.map(({ box }) => box)]),
  };
}

/** Quick for any size: the addons in rows, in the order in which they ran, and edges without labels. */
export function layOutInRows({ nodes, edges }: GraphShape, aspect: number): Layout {
  const last = Number.MAX_SAFE_INTEGER;
  const inTurn = nodes.toSorted((a, b) => (a.turns[0] ?? last) - (b.turns[0] ?? last));
  const placed = inRows(inTurn, boundsOf([]), aspect, 3 * GAP);
  const boxes = new Map(placed.map(({ node, box }) => [node.id, box]));
  const routed = edges.flatMap((edge) => {
    const [from, to] = [boxes.get(edge.from), boxes.get(edge.to)];
    // The numbers on the addons already give the order.
    if (!from || !to || (edge.kind === 'ran' && from.y !== to.y)) return [];
    const points =
      from === to
        ? loopOver({ ...from, ...centreOf(from) }, edge).points
        : [rimOf(from, centreOf(to)), rimOf(to, centreOf(from))];
    return { edge, points };
  });
  return { nodes: placed, edges: routed, bounds: boundsOf([...boxes.values()]) };
}

const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

/** Where a line from the middle of a box to a point leaves the box. */
function rimOf(box: Box, towards: Point): Point {
  const { x, y } = centreOf(box);
  const [dx, dy] = [towards.x - x, towards.y - y];
  const share = Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy));
  return { x: x + dx * share, y: y + dy * share };
}

/** For an addon that asks to come before itself, which dagre routes far from its node. `x` and `y` are the centre. */
function loopOver({ x, y, height }: Box, edge: GraphEdge): { points: Point[]; label: Point } {
  const top = y - height / 2;
  const corners: [number, number][] = [
    [12, 0],
    [12, -GAP],
    [-12, -GAP],
    [-12, 0],
  ];
  return {
    points: corners.map(([dx, dy]) => ({ x: x + dx, y: top + dy })),
    label: { x: x + 18 + labelSize(edge).width / 2, y: top - GAP / 2 },
  };
}

/** dagre would stack unconnected addons in one tall column. They go in rows under the graph instead. */
function inRows(nodes: GraphNode[], above: Box, aspect: number, gap: number = GAP): Layout['nodes'] {
  const sized = nodes.map((node) => ({ node, size: sizeOf(node) }));
  const area = sized.reduce(
    (sum, { size }) => sum + (size.width + gap) * (size.height + gap),
    above.width * above.height,
  );
  const rowWidth = Math.max(above.width, Math.sqrt(area * aspect));
  let [x, y, rowHeight] = [0, above.height ? above.y + above.height + gap : 0, 0];
  return sized.map(({ node, size }) => {
    if (x > 0 && x + size.width > rowWidth) [x, y, rowHeight] = [0, y + rowHeight + gap, 0];
    const box = { x: above.x + x, y, ...size };
    x += size.width + gap;
    rowHeight = Math.max(rowHeight, size.height);
    return { node, box };
  });
}

function sizeOf({ name, stages, turns, inCycle, failed }: GraphNode): { width: number; height: number } {
  const chips = stages.map(chipWidth);
  const title = name.length * NAME_CHARACTER + (turns.length + Number(inCycle || failed)) * BADGE_WIDTH;
  const chipLine = Math.min(
    chips.reduce((sum, width) => sum + width, 0),
    CHIPS_WIDTH_BEFORE_WRAP,
  );
  const width = Math.ceil(
    Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, PADDING + Math.max(title, chipLine, ...chips))),
  );
  return { width, height: TITLE_HEIGHT + Math.max(1, chipRows(stages, width).length) * CHIP_ROW_HEIGHT };
}

const chipWidth = (stage: string): number => stage.length * CHIP_CHARACTER + CHIP_SPACING;

/** A node's stages, as they wrap at its width. */
export function chipRows(stages: string[], width: number): string[][] {
  const rows: string[][] = [];
  let used = Infinity;
  for (const stage of stages) {
    if (used + chipWidth(stage) > width - PADDING) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)?.push(stage);
    used += chipWidth(stage);
  }
  return rows;
}

function labelSize({ label }: GraphEdge): { width: number; height: number } {
  return label ? { width: label.length * LABEL_CHARACTER, height: LABEL_HEIGHT } : { width: 0, height: 0 };
}

function boundsOf(boxes: Box[]): Box {
  if (!boxes.length) return { x: 0, y: 0, width: 0, height: 0 };
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  const bottom = Math.max(...boxes.map((box) => box.y + box.height));
  return { x, y, width: right - x, height: bottom - y };
}
