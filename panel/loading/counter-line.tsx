import { curveStepAfter, line } from 'd3-shape';
import type { ReactNode } from 'react';
import type { Sketch } from '../../trace/model.ts';
import { indexOf } from '../../trace/start-up/span-index.ts';
import { usePanel } from '../state/panel-context.ts';
import { shareOf, type TimeWindow } from './time-window.ts';

const [WIDTH, HEIGHT, MARGIN] = [1000, 30, 3];

interface Props {
  sketch: Sketch;
  now: number;
  timeWindow: TimeWindow;
}

/** A 1.x sketch's preload counter, on the waterfall's axis. Its details list who changed it. */
export function CounterLine({ sketch, now, timeWindow }: Props): ReactNode {
  const { model, select } = usePanel();
  const whole = model.sketches.find(({ id }) => id === sketch.id) ?? sketch;
  const preload = indexOf(model).stage(whole, 'preload');
  // From the whole recording, so that the scale stands still in a replay.
  const high = whole.counter.reduce((most, { value }) => Math.max(most, value), 1);
  const low = whole.counter.reduce((least, { value }) => Math.min(least, value), 0);
  const value = sketch.counter.at(-1)?.value ?? 0;

  const points = [
    { at: 0, value: 0 },
    ...sketch.counter,
    { at: Math.max(now, sketch.counter.at(-1)?.at ?? 0), value },
  ];
  const outline = line<(typeof points)[number]>(
    ({ at }) => WIDTH * Math.min(1.01, Math.max(-0.01, shareOf(timeWindow, at))),
    (point) => MARGIN + ((HEIGHT - 2 * MARGIN) * (high - point.value)) / (high - low),
  ).curve(curveStepAfter);

  return (
    <div className="row counter">
      <span className="what">
        <button
          className="link"
          title="p5 1.x starts setup when this is back at zero. Choose it to see who changed it."
          disabled={!preload}
          onClick={() => preload && select({ kind: 'span', id: preload.id })}
        >
          Preload counter
        </button>
      </span>
      <span />
      <span className="size" />
      <span className="duration">at {value}</span>
      <span className="track">
        <svg
          role="img"
          aria-label={`The counter rises to ${high}, and stands at ${value}.`}
          viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
          preserveAspectRatio="none"
        >
          <path className="area" d={outline([...points, { at: points.at(-1)?.at ?? 0, value: 0 }]) ?? ''} />
          <path d={outline(points) ?? ''} />
        </svg>
        <span className="peak">{high}</span>
      </span>
    </div>
  );
}
