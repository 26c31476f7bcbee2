import { useMemo, type ReactNode } from 'react';
import { fileName } from '../../trace/files/file-names.ts';
import type { Span, SpanState } from '../../trace/model.ts';
import type { CriticalPath } from '../../trace/start-up/critical-path.ts';
import { nameGroup, summaryOf, type LoadGroup, type Row } from '../../trace/start-up/rows.ts';
import { describeFile, describePhases, timeTaken, waitedFor } from '../../trace/start-up/script-phases.ts';
import { indexOf } from '../../trace/start-up/span-index.ts';
import { formatDuration } from '../../trace/words/durations.ts';
import { classNames } from '../parts/class-names.ts';
import { Icon } from '../parts/icon.tsx';
import { StateLabel } from '../parts/state-label.tsx';
import { usePanel } from '../state/panel-context.ts';
import { GroupBars, SpanBars, WaitLine } from './bars.tsx';
import { CRITICAL_PATH } from './time-split.tsx';
import type { TimeWindow } from './time-window.ts';

const INDENT = 12;
const MAX_INDENTS = 6;

export const rowId = ({ id }: Row): string => `row-${id}`;

interface Props {
  row: Row;
  path: CriticalPath | undefined;
  /** What went on before the row began, and has no row of its own. */
  leadIn?: { start: number; label: string };
  index: number;
  top: number;
  now: number;
  timeWindow: TimeWindow;
  onToggle: (row: Row) => void;
}

export function WaterfallRow(props: Props): ReactNode {
  return props.row.group ? <GroupRow {...props} group={props.row.group} /> : <SpanRow {...props} />;
}

function SpanRow(props: Props): ReactNode {
  const {
    row: { span },
    path,
    leadIn,
    now,
    timeWindow,
  } = props;
  const { model, scope, replay } = usePanel();
  // In a replay it may not have started.
  const shown = replay ? indexOf(replay.then).span(span.id) : span;
  const marked = replay ? undefined : path;
  const owner = scope.shown(span.addon);
  const sketchNumber =
    scope.sketches.length > 1 ? model.sketches.findIndex(({ id }) => id === span.sketch) + 1 : 0;
  const notes = {
    script: span.runs === 'deferred' && span.module ? 'module' : span.runs,
    stage: sketchNumber ? `sketch ${sketchNumber}` : undefined,
    hook: 'hook',
    load: span.detail === undefined ? owner?.name : fileName(span.detail),
    request: [span.detail && fileName(span.detail), shown?.status].filter(Boolean).join(' · '),
  };
  return (
    <RowFrame
      {...props}
      name={span.kind === 'hook' ? (owner?.name ?? span.name) : span.name}
      note={notes[span.kind]}
      file={shown && describeFile(shown)}
      state={shown?.state}
      time={shown && ((shown.timing && path?.scriptTimes.get(span.id)) ?? timeTaken(shown, now))}
      phases={shown && describePhases(model, shown)}
      critical={marked?.spans.has(span.id) ?? false}
    >
      {shown && leadIn && <WaitLine {...leadIn} end={span.start} timeWindow={timeWindow} />}
      {shown && (
        <SpanBars
          span={shown}
          held={marked?.held.get(span.id)}
          waitedFor={waitedFor(model, shown)}
          now={now}
          timeWindow={timeWindow}
        />
      )}
    </RowFrame>
  );
}

function GroupRow(props: Props & { group: LoadGroup }): ReactNode {
  const { group, path, now, timeWindow } = props;
  const then = usePanel().replay?.then;
  const members = useMemo(
    (): Span[] => (then ? group.members.flatMap(({ id }) => indexOf(then).span(id) ?? []) : group.members),
    [group, then],
  );
  const critical = useMemo(
    () => !then && members.some(({ id }) => path?.spans.has(id)),
    [members, path, then],
  );
  const summary = members.length ? summaryOf(members) : undefined;
  const [first, last] = [group.members[0]?.detail, group.members.at(-1)?.detail];
  return (
    <RowFrame
      {...props}
      name={nameGroup(group)}
      note={summary?.note || (first && last && `${fileName(first)} … ${fileName(last)}`)}
      state={summary?.state}
      time={summary && (summary.end ?? Math.max(now, summary.start)) - summary.start}
      critical={critical}
    >
      {summary && <GroupBars members={members} now={now} timeWindow={timeWindow} />}
    </RowFrame>
  );
}

interface Cells {
  name: string;
  note: string | undefined;
  /** Its size, and whether it was cached. */
  file?: string;
  state: SpanState | undefined;
  time: number | undefined;
  phases?: string;
  critical: boolean;
  children: ReactNode;
}

function RowFrame({
  row,
  index,
  top,
  onToggle,
  name,
  note,
  file,
  state,
  time,
  phases,
  critical,
  children,
}: Props & Cells): ReactNode {
  const { scope, selection, selectedAddon, select, replay } = usePanel();
  const { id, span, group, depth, open } = row;
  const owner = scope.shown(span.addon);
  const when = `Starts at ${formatDuration(span.start)}${phases ? `: ${phases}` : ''}`;
  return (
    <div
      id={rowId(row)}
      role="row"
      aria-rowindex={index + 1}
      aria-level={depth + 1}
      aria-expanded={open}
      aria-selected={selection?.id === id}
      className={classNames(`row ${span.kind}`, {
        related: selection?.kind === 'addon' && owner !== undefined && owner.id === selectedAddon,
        critical,
        unstarted: !state,
        current: replay?.moment.span?.id === id,
      })}
      style={{ top }}
      onClick={() => {
        select({ kind: 'span', id });
        if (group) onToggle(row);
      }}
    >
      <span
        role="gridcell"
        className="what"
        style={{ paddingLeft: Math.min(depth, MAX_INDENTS) * INDENT }}
        title={(!group && span.detail) || name}
      >
        <span
          className="twisty"
          onClick={(event) => {
            event.stopPropagation();
            onToggle(row);
          }}
        >
          {open !== undefined && <Icon name={open ? 'expanded' : 'collapsed'} />}
        </span>
        <span className="text">
          <span className="name">{name}</span> <span className="muted">{note}</span>
        </span>
      </span>
      <span role="gridcell">
        <StateLabel state={state} />
      </span>
      <span role="gridcell" className="size muted">
        {file}
      </span>
      <span role="gridcell" className="duration">
        {critical && (
          <span role="img" aria-label={CRITICAL_PATH} title={CRITICAL_PATH}>
            <Icon name="critical" />
          </span>
        )}
        {time !== undefined && formatDuration(time)}
      </span>
      <span role="gridcell" className="track" title={when}>
        <span className="unseen">{when}</span>
        {children}
      </span>
    </div>
  );
}
