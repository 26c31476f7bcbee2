import { useCallback, useState, type RefCallback } from 'react';

export interface Size {
  width: number;
  height: number;
}

/** An element's size, which is zero until it has been laid out, and keeps its last value while it is hidden. */
export function useSize(): [RefCallback<HTMLElement>, Size] {
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  const ref = useCallback((element: HTMLElement | null) => {
    const observer = new ResizeObserver(() => {
      if (element?.clientWidth) setSize({ width: element.clientWidth, height: element.clientHeight });
    });
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}
