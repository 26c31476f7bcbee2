// Lets the keyboard do to the graph what the pointer can.
import type { Viewport } from '@xyflow/react';
import type { FocusEvent, KeyboardEvent, ReactNode, RefCallback } from 'react';
import type { Size } from '../parts/use-size.ts';
import { ZOOM_STEP, zoomViewport } from './viewport.ts';

const PAN_STEP = 60;

interface Props {
  ref: RefCallback<HTMLElement>;
  size: Size;
  viewport: Viewport;
  onMove: (viewport: Viewport) => void;
  children: ReactNode;
}

export function GraphSurface({ ref, size, viewport, onMove, children }: Props): ReactNode {
  const pan = (x: number, y: number): void => onMove({ ...viewport, x: viewport.x + x, y: viewport.y + y });
  const zoom = (factor: number): void => onMove(zoomViewport(viewport, size, factor));
  const moves: Record<string, () => void> = {
    ArrowLeft: () => pan(PAN_STEP, 0),
    ArrowRight: () => pan(-PAN_STEP, 0),
    ArrowUp: () => pan(0, PAN_STEP),
    ArrowDown: () => pan(0, -PAN_STEP),
    '+': () => zoom(ZOOM_STEP),
    '=': () => zoom(ZOOM_STEP),
    '-': () => zoom(1 / ZOOM_STEP),
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const move = event.ctrlKey || event.metaKey || event.altKey ? undefined : moves[event.key];
    if (move) event.preventDefault();
    move?.();
  };
  const bringIntoView = ({ target, currentTarget }: FocusEvent<HTMLElement>): void => {
    if (!target.matches('.addon-node:focus-visible')) return;
    // The browser has tried to do it by scrolling, which would put the graph out of step with its viewport.
    for (let box = target.parentElement; box && currentTarget.contains(box); box = box.parentElement) {
      box.scrollTo(0, 0);
    }
    const [node, view] = [target.getBoundingClientRect(), currentTarget.getBoundingClientRect()];
    if (
      node.left >= view.left &&
      node.right <= view.right &&
      node.top >= view.top &&
      node.bottom <= view.bottom
    ) {
      return;
    }
    pan(
      (view.left + view.right - node.left - node.right) / 2,
      (view.top + view.bottom - node.top - node.bottom) / 2,
    );
  };

  return (
    <div
      ref={ref}
      className="graph"
      role="group"
      aria-label="Graph of the addons. The arrow keys pan, and plus and minus zoom. The List button gives it as text."
      tabIndex={0}
      onKeyDown={onKeyDown}
      onFocus={bringIntoView}
    >
      {children}
    </div>
  );
}
