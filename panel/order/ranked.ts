// One connected part of the graph in ranks, with what comes first or is used ahead of what needs it.
import dagre from '@dagrejs/dagre';
import {
  around,
  drawingOf,
  joined,
  labelSize,
  movedTo,
  type Box,
  type Drawing,
  type Point,
} from './drawing.ts';
import type { GraphEdge } from './graph-shape.ts';

const LOOP_HEIGHT = 16;

/** A node, or a frame of them. */
export interface Block {
  id: string;
  drawing: Drawing;
  turn?: number;
}

export function inRanks(blocks: Block[], edges: GraphEdge[], direction: 'LR' | 'TB', gap: number): Drawing {
  const turns = new Map(blocks.map(({ id, turn }) => [id, turn ?? NaN]));
  // Ranks follow the order in which things ran, so an edge that asks for the opposite points backwards.
  const isBackwards = ({ from, to, kind, state }: GraphEdge): boolean => {
    const lead = (turns.get(to) ?? NaN) - (turns.get(from) ?? NaN);
    return Number.isNaN(lead) ? kind === 'uses' || state !== 'held' : lead < 0;
  };
  const keyOf = (edge: GraphEdge): { v: string; w: string; name: string } =>
    isBackwards(edge)
      ? { v: edge.to, w: edge.from, name: edge.id }
      : { v: edge.from, w: edge.to, name: edge.id };

  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ rankdir: direction, ranksep: direction === 'LR' ? 40 : 26, nodesep: gap, edgesep: gap });
  for (const { id, drawing } of blocks) {
    graph.setNode(id, { width: drawing.bounds.width, height: drawing.bounds.height });
  }
  for (const edge of edges) {
    if (edge.from === edge.to) continue;
    // Weight keeps the main line straight, and bends the exceptions around it.
    graph.setEdge(keyOf(edge), { ...labelSize(edge), labelpos: 'c', weight: edge.state === 'held' ? 4 : 1 });
  }
  dagre.layout(graph);

  const boxOf = (id: string): Box => around(graph.node(id) as Box, graph.node(id) as Box);
  const { nodes, frames } = joined(blocks.map(({ id, drawing }) => movedTo(drawing, boxOf(id))));
  const routed = edges.map((edge) => {
    if (edge.from === edge.to) return { edge, ...loopOver(boxOf(edge.from), edge) };
    const key = keyOf(edge);
    const { points: route, x, y } = graph.edge(key) as { points: Point[] } & Partial<Point>;
    const points = direction === 'LR' ? betweenSides(route, boxOf(key.v), boxOf(key.w)) : route;
    const label = x === undefined || y === undefined || !edge.label ? undefined : { x, y };
    return { edge, points: isBackwards(edge) ? points.toReversed() : points, label };
  });
  return drawingOf(nodes, routed, frames);
}

/** dagre aims at a box's middle, so it would leave a long flat box by the top, across its neighbour. */
function betweenSides(route: Point[], first: Box, second: Box): Point[] {
  const inner = route.slice(1, -1);
  const [start, end] = [inner[0], inner.at(-1)];
  if (!start || !end || first.x > second.x) return route;
  const heightOn = ({ y, height }: Box, towards: Point): number => {
    const middle = y + height / 2;
    return middle + Math.max(4 - height / 2, Math.min(height / 2 - 4, (towards.y - middle) / 3));
  };
  const [left, right] = [first.x + first.width, second.x];
  const [from, to] = [heightOn(first, start), heightOn(second, end)];
  return [
    { x: left, y: from },
    { x: left + 14, y: from },
    ...inner,
    { x: right - 14, y: to },
    { x: right, y: to },
  ];
}

/** For an addon that asks to come before itself, which dagre routes far from its node. */
export function loopOver({ x: left, y, width }: Box, edge: GraphEdge): { points: Point[]; label: Point } {
  const x = left + width / 2;
  const corners: [number, number][] = [
    [12, 0],
    [12, -LOOP_HEIGHT],
    [-12, -LOOP_HEIGHT],
    [-12, 0],
  ];
  return {
    points: corners.map(([dx, dy]) => ({ x: x + dx, y: y + dy })),
    label: { x: x + 18 + labelSize(edge).width / 2, y: y - LOOP_HEIGHT / 2 },
  };
}
