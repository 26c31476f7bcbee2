import type { ReactNode } from 'react';
import { formatDuration } from '../../trace/durations.ts';
import { fileName } from '../../trace/file-names.ts';
import type { Span } from '../../trace/model.ts';
import type { SpanNode } from '../../trace/span-tree.ts';
import { classNames } from '../class-names.ts';
import { Icon } from '../icon.tsx';
import { usePanel } from '../panel-context.ts';
import { StateLabel } from '../state-label.tsx';
import { CRITICAL_PATH } from './time-split.tsx';
import { shareOf, type TimeWindow } from './time-window.ts';

const INDENT = 12;
const MAX_INDENTS = 6;

export const rowId = (span: Span): string => `row-${span.id}`;

interface Props {
  node: SpanNode;
  /** The span at the moment that is shown. In a replay it may not have started. */
  shown: Span | undefined;
  critical: boolean;
  index: number;
  top: number;
  open: boolean;
  now: number;
  timeWindow: TimeWindow;
  onToggle: (span: Span) => void;
}

export function WaterfallRow({
  node: { span, depth, hasChildren },
  shown,
  critical,
  index,
  top,
  open,
  now,
  timeWindow,
  onToggle,
}: Props): ReactNode {
  const { model, scope, selection, selectedAddon, select, replay } = usePanel();
  const owner = scope.shown(span.addon);
  const end = shown?.end ?? Math.max(now, span.start);
  const sketchNumber =
    scope.sketches.length > 1 ? model.sketches.findIndex(({ id }) => id === span.sketch) + 1 : 0;
  const notes = {
    script: undefined,
    stage: sketchNumber ? `sketch ${sketchNumber}` : undefined,
    hook: 'hook',
    load: span.detail === undefined ? owner?.name : fileName(span.detail),
    request: [span.detail && fileName(span.detail), shown?.status].filter(Boolean).join(' · '),
  };
  const name = span.kind === 'hook' ? (owner?.name ?? span.name) : span.name;

  return (
    <div
      id={rowId(span)}
      role="row"
      aria-rowindex={index + 1}
      aria-level={depth + 1}
      aria-expanded={hasChildren ? open : undefined}
      aria-selected={selection?.id === span.id}
      className={classNames(`row ${span.kind}`, {
        related: selection?.kind === 'addon' && owner !== undefined && owner.id === selectedAddon,
        critical,
        unstarted: !shown,
        current: replay?.moment.span === span,
      })}
      style={{ top }}
      onClick={() => select({ kind: 'span', id: span.id })}
    >
      <span
        role="gridcell"
        className="what"
        style={{ paddingLeft: Math.min(depth, MAX_INDENTS) * INDENT }}
        title={span.detail ?? name}
      >
        <span
          className="twisty"
          onClick={(event) => {
            event.stopPropagation();
            onToggle(span);
          }}
        >
          {hasChildren && <Icon name={open ? 'expanded' : 'collapsed'} />}
        </span>
        <span className="text">
          <span className="name">{name}</span> <span className="muted">{notes[span.kind]}</span>
        </span>
      </span>
      <span role="gridcell">
        <StateLabel state={shown?.state} />
      </span>
      <span role="gridcell" className="duration">
        {critical && (
          <span role="img" aria-label={CRITICAL_PATH} title={CRITICAL_PATH}>
            <Icon name="critical" />
          </span>
        )}
        {shown && formatDuration(end - span.start)}
      </span>
      <span
        role="gridcell"
        className="track"
        title={`Starts at ${formatDuration(span.start)}`}
        aria-label={`Starts at ${formatDuration(span.start)}`}
      >
        {shown && (
          <Bar from={shareOf(timeWindow, span.start)} to={shareOf(timeWindow, end)} state={shown.state} />
        )}
      </span>
    </div>
  );
}

function Bar({ from, to, state }: { from: number; to: number; state: Span['state'] }): ReactNode {
  if (to < 0) return <span className="outside">← earlier</span>;
  if (from > 1) return <span className="outside later">later →</span>;
  const [left, right] = [Math.max(from, 0), Math.min(to, 1)];
  return (
    <span className={`bar ${state}`} style={{ left: `${left * 100}%`, width: `${(right - left) * 100}%` }} />
  );
}
