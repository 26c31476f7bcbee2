// A laid-out part of the graph, and ways to put parts together.
import type { Size } from '../parts/use-size.ts';
import type { GraphEdge, GraphNode } from './graph-shape.ts';

const LABEL_CHARACTER = 6.6;
const LABEL_HEIGHT = 14;
const WIDTHS_TRIED = 24;

export interface Point {
  x: number;
  y: number;
}

export type Box = Point & Size;

export interface Drawing {
  nodes: { node: GraphNode; box: Box }[];
  /** Each is around nodes that share one arrow. */
  frames: { id: string; box: Box }[];
  edges: { edge: GraphEdge; points: Point[]; label?: Point }[];
  bounds: Box;
}

export function drawingOf(
  nodes: Drawing['nodes'],
  edges: Drawing['edges'] = [],
  frames: Drawing['frames'] = [],
): Drawing {
  const bounds = boundsOf([
    ...[...nodes, ...frames].map(({ box }) => box),
    ...edges.flatMap(({ points }) => points.map((point) => ({ ...point, width: 0, height: 0 }))),
    ...edges.flatMap(({ edge, label }) => (label ? around(label, labelSize(edge)) : [])),
  ]);
  return { nodes, edges, frames, bounds };
}

export const around = ({ x, y }: Point, { width, height }: Size): Box => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

export function labelSize({ label }: GraphEdge): Size {
  return label ? { width: label.length * LABEL_CHARACTER, height: LABEL_HEIGHT } : { width: 0, height: 0 };
}

/** The scale at which it would just fill the room. */
export const scaleIn = (room: Size, { width, height }: Size): number =>
  Math.min(room.width / width, room.height / height);

/** Puts its top left corner at a point. */
export function movedTo({ nodes, frames, edges, bounds }: Drawing, corner: Point): Drawing {
  const move = <Place extends Point>(place: Place): Place => ({
    ...place,
    x: place.x + corner.x - bounds.x,
    y: place.y + corner.y - bounds.y,
  });
  return {
    nodes: nodes.map(({ node, box }) => ({ node, box: move(box) })),
    frames: frames.map(({ id, box }) => ({ id, box: move(box) })),
    edges: edges.map(({ edge, points, label }) => ({
      edge,
      points: points.map(move),
      label: label && move(label),
    })),
    bounds: move(bounds),
  };
}

export function joined(parts: Drawing[]): Drawing {
  return {
    nodes: parts.flatMap(({ nodes }) => nodes),
    frames: parts.flatMap(({ frames }) => frames),
    edges: parts.flatMap(({ edges }) => edges),
    bounds: boundsOf(parts.flatMap(({ nodes, bounds }) => (nodes.length ? bounds : []))),
  };
}

/** The parts in rows, at the width for which `worth` of the whole's size is greatest. */
export function inRows(parts: Drawing[], gap: number, worth: (size: Size) => number): Drawing {
  const widths = parts.map(({ bounds }) => bounds.width);
  const [least, most] = [Math.max(...widths), widths.reduce((sum, width) => sum + width + gap, 0)];
  let best: { boxes: Box[]; worth: number } | undefined;
  for (let step = 0; step <= WIDTHS_TRIED && parts.length; step++) {
    const boxes = flow(parts, least * (most / least) ** (step / WIDTHS_TRIED), gap);
    const tried = { boxes, worth: worth(boundsOf(boxes)) };
    if (!best || tried.worth > best.worth) best = tried;
  }
  return joined(parts.map((part, index) => movedTo(part, best?.boxes[index] ?? part.bounds)));
}

/** In their order. A part goes under the one before it, where a taller one has left room in the row. */
function flow(parts: Drawing[], rowWidth: number, gap: number): Box[] {
  let [top, rowHeight] = [0, 0];
  let column = { x: 0, right: -gap, bottom: Infinity };
  let last: Box | undefined;
  return parts.map(({ bounds: { width, height } }) => {
    const fitsAt = (x: number, y: number, right: number): boolean =>
      x + width <= right && y + height <= top + rowHeight;
    if (last && last.y > top && fitsAt(last.x + last.width + gap, last.y, column.right)) {
      last = { x: last.x + last.width + gap, y: last.y, width, height };
    } else if (fitsAt(column.x, column.bottom + gap, rowWidth)) {
      last = { x: column.x, y: column.bottom + gap, width, height };
    } else {
      let x = column.right + gap;
      if (x > 0 && x + width > rowWidth) [x, top, rowHeight] = [0, top + rowHeight + gap, 0];
      last = { x, y: top, width, height };
      column = { x, right: x, bottom: top };
      rowHeight = Math.max(rowHeight, height);
    }
    column.right = Math.max(column.right, last.x + width);
    column.bottom = Math.max(column.bottom, last.y + height);
    return last;
  });
}

function boundsOf(boxes: Box[]): Box {
  if (!boxes.length) return { x: 0, y: 0, width: 0, height: 0 };
  let [x, y, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    [x, y] = [Math.min(x, box.x), Math.min(y, box.y)];
    [right, bottom] = [Math.max(right, box.x + box.width), Math.max(bottom, box.y + box.height)];
  }
  return { x, y, width: right - x, height: bottom - y };
}
