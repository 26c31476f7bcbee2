import type { Viewport } from '@xyflow/react';
import type { Size } from '../use-size.ts';
import type { Box } from './layout.ts';

export const MIN_ZOOM = 0.02;
export const MAX_ZOOM = 3;
/** Below this, names cannot be read, so a graph opens at its start instead of whole. */
export const READABLE_ZOOM = 0.6;
const LARGEST_FIT = 1.2;
const MARGIN = 10;

export function fitViewport(bounds: Box, view: Size, smallest: number): Viewport {
  const exact = Math.min(
    (view.width - 2 * MARGIN) / bounds.width,
    (view.height - 2 * MARGIN) / bounds.height,
  );
  const zoom = Math.max(smallest, Math.min(exact, LARGEST_FIT));
  const offset = (room: number, start: number, length: number): number =>
    Math.max(MARGIN, (room - length * zoom) / 2) - start * zoom;
  return {
    zoom,
    x: offset(view.width, bounds.x, bounds.width),
    y: offset(view.height, bounds.y, bounds.height),
  };
}

/** Zooms about the middle of the view. */
export function zoomViewport({ x, y, zoom }: Viewport, view: Size, factor: number): Viewport {
  const next = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, zoom * factor));
  const move = (offset: number, middle: number): number => middle - ((middle - offset) * next) / zoom;
  return { zoom: next, x: move(x, view.width / 2), y: move(y, view.height / 2) };
}
