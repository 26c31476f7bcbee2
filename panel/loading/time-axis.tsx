import { scaleLinear } from 'd3-scale';
import type { ReactNode } from 'react';
import { formatDuration } from '../../trace/words/durations.ts';
import { sketchLabel } from '../../trace/words/wording.ts';
import { classNames } from '../parts/class-names.ts';
import { useSize } from '../parts/use-size.ts';
import { usePanel } from '../state/panel-context.ts';
import { OwnWorkMarks } from './own-work-marks.tsx';
import { shareOf, type TimeWindow } from './time-window.ts';

const PIXELS_PER_TICK = 90;
const CHARACTER_WIDTH = 7;

/** The ticks and the first-frame lines, which run down behind the rows. */
export function TimeAxis({ timeWindow }: { timeWindow: TimeWindow }): ReactNode {
  const { model, scope, replay } = usePanel();
  const [ref, { width }] = useSize();
  const scale = scaleLinear([timeWindow.start, timeWindow.end], [0, width]);
  const count = Math.max(2, Math.floor(width / PIXELS_PER_TICK));
  const inSeconds = timeWindow.end >= 2000 && timeWindow.end - timeWindow.start >= 100;
  const format = inSeconds
    ? scaleLinear([timeWindow.start / 1000, timeWindow.end / 1000], [0, 1]).tickFormat(count)
    : scale.tickFormat(count);

  const ticks = scale.ticks(count).map((time) => {
    const label = inSeconds ? `${format(time / 1000)} s` : `${format(time)} ms`;
    return { left: scale(time), label, fits: scale(time) + label.length * CHARACTER_WIDTH <= width };
  });

  const firstFrames = scope.sketches.flatMap((sketch) => {
    if (replay && (sketch.firstFrameAt ?? 0) > replay.moment.at) return [];
    const share = shareOf(timeWindow, sketch.firstFrameAt ?? NaN);
    return share >= 0 && share <= 1 ? [{ sketch, share }] : [];
  });

  const playhead = shareOf(timeWindow, replay?.moment.at ?? NaN);

  return (
    <div ref={ref} className="axis" title="Drag to pan. Hold Ctrl and scroll to zoom.">
      <OwnWorkMarks timeWindow={timeWindow} width={width} />
      {playhead >= 0 && playhead <= 1 && <span className="playhead" style={{ left: `${playhead * 100}%` }} />}
      {ticks.map(({ left, label, fits }, index) => (
        <span key={index} className="tick" style={{ left }}>
          {/* On a narrow axis the first tick may be the only one, and has room before it. */}
          {fits ? label : index === 0 && <span className="before">{label}</span>}
        </span>
      ))}
      {firstFrames.map(({ sketch, share }, index) => (
        <span
          key={sketch.id}
          className={classNames('first-frame', { late: share > 0.5 })}
          style={{ left: `${share * 100}%` }}
          title={`${sketchLabel(model, sketch)}: first frame at ${formatDuration(sketch.firstFrameAt ?? 0)}`}
        >
          {index === 0 && <span>first frame</span>}
        </span>
      ))}
    </div>
  );
}
