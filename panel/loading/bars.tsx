// What a row draws on the time axis.
import type { CSSProperties, ReactNode } from 'react';
import { cached } from '../../trace/collections.ts';
import type { Span } from '../../trace/model.ts';
import type { Held } from '../../trace/start-up/critical-path.ts';
import { summaryOf } from '../../trace/start-up/rows.ts';
import { shareOf, type TimeWindow } from './time-window.ts';

const GROUP_HEIGHT = 14;
const GROUP_TOP = 3;

interface Period {
  start: number;
  end: number;
}

interface Axis {
  timeWindow: TimeWindow;
  now: number;
}

/** Nothing for a period that is out of view. */
function placed(timeWindow: TimeWindow, start: number, end: number): CSSProperties | undefined {
  const [from, to] = [shareOf(timeWindow, start), shareOf(timeWindow, end)];
  if (to < 0 || from > 1) return undefined;
  const [left, right] = [Math.max(from, 0), Math.min(to, 1)];
  return { left: `${left * 100}%`, width: `${(right - left) * 100}%` };
}

function piece(className: string, style: CSSProperties | undefined): ReactNode {
  return style && <span className={className} style={style} />;
}

function Outside({ timeWindow, start }: { timeWindow: TimeWindow; start: number }): ReactNode {
  return start < timeWindow.start ? (
    <span className="outside">← earlier</span>
  ) : (
    <span className="outside later">later →</span>
  );
}

/** The label is shown where there is room for it. */
export function WaitLine({
  start,
  end,
  label,
  timeWindow,
}: Period & { label?: string; timeWindow: TimeWindow }): ReactNode {
  const style = end > start && placed(timeWindow, start, end);
  return (
    style && (
      <span className="wait" style={style} title={label} aria-hidden="true">
        {label && <span>{label}</span>}
      </span>
    )
  );
}

interface SpanProps extends Axis {
  span: Span;
  /** The part of a script that held start-up back. */
  held?: Held;
  waitedFor?: string;
}

export function SpanBars({ span, held, waitedFor, timeWindow, now }: SpanProps): ReactNode {
  const { start, state, timing, inspector = 0, kind, detail } = span;
  const end = span.end ?? Math.max(now, start);
  const at = (from: number, to: number): CSSProperties | undefined => placed(timeWindow, from, to);
  if (!at(start, end)) return <Outside timeWindow={timeWindow} start={start} />;
  return (
    <>
      {timing && (
        <WaitLine
          start={timing.arrived}
          end={held?.compiledFrom ?? timing.began}
          label={waitedFor && `waits for ${waitedFor}`}
          timeWindow={timeWindow}
        />
      )}
      {timing && detail !== undefined && piece('bar download', at(start, timing.arrived))}
      {timing &&
        held?.compiledFrom !== undefined &&
        piece('bar compile', at(held.compiledFrom, timing.began))}
      {(span.runs !== 'imported' || state === 'rejected' || !timing) &&
        piece(`bar ${state}`, at(timing?.began ?? start, end))}
      {/* Ours is spread through the bar, and gathered at its end. A stage leaves that to its hooks. */}
      {kind !== 'stage' && inspector > 0 && piece('bar own', at(end - inspector, end))}
      {held && piece('held', at(held.start, held.end))}
    </>
  );
}

/** A group's loads, squeezed into as many lines as its bar has room for. */
const slicesOf = cached((members: Span[]) => {
  const count = Math.min(members.length, GROUP_HEIGHT);
  return Array.from({ length: count }, (_, slice) =>
    summaryOf(
      members.slice(
        Math.floor((slice * members.length) / count),
        Math.floor(((slice + 1) * members.length) / count),
      ),
    ),
  );
});

/** Loads that went one by one make a staircase, and those that went together a block. */
export function GroupBars({ members, timeWindow, now }: Axis & { members: Span[] }): ReactNode {
  const at = ({ start, end }: { start: number; end: number | null }): CSSProperties | undefined =>
    placed(timeWindow, start, end ?? Math.max(now, start));
  const whole = summaryOf(members);
  if (!at(whole)) return <Outside timeWindow={timeWindow} start={whole.start} />;
  const slices = slicesOf(members);
  const height = GROUP_HEIGHT / slices.length;
  return (
    <>
      {piece('bar group', at(whole))}
      {slices.map((slice, position) => {
        const style = at(slice);
        return (
          style && (
            <span
              key={position}
              className={`bar slice ${slice.state}`}
              style={{ ...style, height, top: GROUP_TOP + position * height }}
            />
          )
        );
      })}
    </>
  );
}
