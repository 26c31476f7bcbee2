import { useMemo, type ReactNode } from 'react';
import { ownWorkIn } from '../../trace/start-up/own-work.ts';
import { usePanel } from '../state/panel-context.ts';
import type { TimeWindow } from './time-window.ts';

/** Under the axis, a mark on each pixel that was mostly the inspector's own work. */
export function OwnWorkMarks({
  timeWindow: { start, end },
  width,
}: {
  timeWindow: TimeWindow;
  width: number;
}): ReactNode {
  const { documents } = usePanel().model;
  const outline = useMemo(() => {
    const step = (end - start) / width;
    const marks: string[] = [];
    for (let x = 0; x < width; x++) {
      const from = start + x * step;
      if (documents.some(({ ownWork }) => ownWorkIn(ownWork, from, from + step) > step / 2)) {
        marks.push(`M${x} 0h1v3h-1z`);
      }
    }
    return marks.join('');
  }, [documents, start, end, width]);
  return (
    <svg className="own-work" aria-hidden="true">
      <path d={outline} />
    </svg>
  );
}
