import { useEffect, useEffectEvent, useRef, type PointerEvent, type RefObject } from 'react';
import { panWindow, zoomWindow, type TimeWindow } from './time-window.ts';

const WHEEL_ZOOM_RATE = 0.004;
const DRAG_THRESHOLD = 4;

interface Handlers {
  onPointerDown: (event: PointerEvent) => void;
  onPointerMove: (event: PointerEvent) => void;
}

/** Ctrl and the wheel, or a pinch, zooms at the pointer. Dragging, or scrolling sideways, pans. */
export function useTimeGestures(
  surface: RefObject<HTMLElement | null>,
  timeWindow: TimeWindow,
  onChange: (next: TimeWindow) => void,
): Handlers {
  const drag = useRef<{ x: number; from: TimeWindow }>(undefined);
  const axisBox = (): DOMRect | undefined => surface.current?.querySelector('.axis')?.getBoundingClientRect();

  const onWheel = useEffectEvent((event: WheelEvent) => {
    const box = axisBox();
    const sideways = event.shiftKey
      ? event.deltaX || event.deltaY
      : Math.abs(event.deltaX) > Math.abs(event.deltaY)
        ? event.deltaX
        : 0;
    const zooming = event.ctrlKey || event.metaKey;
    if (!box || (!zooming && !sideways)) return;
    event.preventDefault();
    const anchor = Math.max(0, (event.clientX - box.left) / box.width);
    onChange(
      zooming
        ? zoomWindow(timeWindow, Math.exp(-event.deltaY * WHEEL_ZOOM_RATE), anchor)
        : panWindow(timeWindow, sideways / box.width),
    );
  });
  // React's own wheel listener is passive, and could not keep DevTools from zooming instead.
  useEffect(() => {
    const element = surface.current;
    element?.addEventListener('wheel', onWheel, { passive: false });
    return () => element?.removeEventListener('wheel', onWheel);
  }, [surface]);

  return {
    onPointerDown: ({ clientX }) => {
      const box = axisBox();
      drag.current =
        box && clientX >= box.left && clientX <= box.right ? { x: clientX, from: timeWindow } : undefined;
    },
    onPointerMove: ({ clientX, buttons }) => {
      const box = axisBox();
      if (!box || !drag.current || buttons !== 1 || Math.abs(clientX - drag.current.x) < DRAG_THRESHOLD) {
        return;
      }
      onChange(panWindow(drag.current.from, (drag.current.x - clientX) / box.width));
    },
  };
}
