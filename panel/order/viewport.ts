import type { Viewport } from '@xyflow/react';
import type { Size } from '../parts/use-size.ts';
import type { Box } from './drawing.ts';

export const MIN_ZOOM = 0.02;
export const MAX_ZOOM = 3;
export const ZOOM_STEP = 1.3;
/** Below this, names cannot be read, so a graph opens at its start instead of whole. */
export const READABLE_ZOOM = 0.6;
const LARGEST_FIT = 1.2;
export const MARGIN = 6;

/** A graph that does not fit shows the part around `focus`, since its corner may be empty. */
export function fitViewport(
  bounds: Box,
  view: Size,
  smallest: number,
  focus: Box = { ...bounds, width: 0, height: 0 },
): Viewport {
  const exact = Math.min(
    (view.width - 2 * MARGIN) / bounds.width,
    (view.height - 2 * MARGIN) / bounds.height,
  );
  const zoom = Math.max(smallest, Math.min(exact, LARGEST_FIT));
  const offset = (axis: 'x' | 'y', extent: 'width' | 'height'): number => {
    const [room, length] = [view[extent], bounds[extent] * zoom];
    const atStart = Math.max(MARGIN, (room - length) / 2) - bounds[axis] * zoom;
    const focusEnd = (focus[axis] + focus[extent]) * zoom;
    return atStart + focusEnd <= room ? atStart : (room + focus[extent] * zoom) / 2 - focusEnd;
  };
  return { zoom, x: offset('x', 'width'), y: offset('y', 'height') };
}

/** Pans, where it has to, until the boxes are in view. On an axis with no room for them all, the first one counts. */
export function reveal(viewport: Viewport, view: Size, boxes: Box[]): Viewport {
  const { zoom } = viewport;
  const offset = (axis: 'x' | 'y', extent: 'width' | 'height', wanted = boxes): number => {
    const start = zoom * Math.min(...wanted.map((box) => box[axis]));
    const end = zoom * Math.max(...wanted.map((box) => box[axis] + box[extent]));
    if (viewport[axis] + start >= 0 && viewport[axis] + end <= view[extent]) return viewport[axis];
    if (end - start > view[extent] && wanted.length > 1) return offset(axis, extent, wanted.slice(0, 1));
    return (view[extent] - start - end) / 2;
  };
  return { zoom, x: offset('x', 'width'), y: offset('y', 'height') };
}

/** Zooms about the middle of the view. */
export function zoomViewport({ x, y, zoom }: Viewport, view: Size, factor: number): Viewport {
  const next = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, zoom * factor));
  const move = (offset: number, middle: number): number => middle - ((middle - offset) * next) / zoom;
  return { zoom: next, x: move(x, view.width / 2), y: move(y, view.height / 2) };
}
