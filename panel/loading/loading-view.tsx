import { useMemo, useState, type ReactNode } from 'react';
import { greatest } from '../../trace/collections.ts';
import type { Model, Sketch } from '../../trace/model.ts';
import { bestChange } from '../../trace/start-up/best-change.ts';
import { criticalPath } from '../../trace/start-up/critical-path.ts';
import { longestParts } from '../../trace/start-up/longest.ts';
import { captionOf } from '../../trace/start-up/replay.ts';
import { startUpsOf, type StartUp } from '../../trace/start-up/start-up.ts';
import { describeStartUp } from '../../trace/start-up/status.ts';
import { formatDuration } from '../../trace/words/durations.ts';
import { sketchLabel } from '../../trace/words/wording.ts';
import { IconButton } from '../parts/icon.tsx';
import { EmptyState, NothingMatches } from '../shell/empty-state.tsx';
import { usePanel } from '../state/panel-context.ts';
import { BestChangeLine } from './best-change-line.tsx';
import { LongestLine } from './longest-line.tsx';
import { ReplayBar } from './replay-bar.tsx';
import { TimeSplit } from './time-split.tsx';
import { startUpSpans, windowAround, ZOOM_STEP, zoomWindow, type TimeWindow } from './time-window.ts';
import { usePageClock } from './use-page-clock.ts';
import { Waterfall } from './waterfall.tsx';
import './loading.css';

const URGENCY: StartUp['state'][] = ['idle', 'removed', 'done', 'failed', 'waiting'];

type Framing = 'start-up' | 'all' | TimeWindow;

/** `receivedAt` is absent for a saved recording, in which nothing grows. */
export function LoadingView({ receivedAt }: { receivedAt: number | undefined }): ReactNode {
  const { model, scope, replay, moveReplay } = usePanel();
  const { spans, sketches } = scope;
  const now = usePageClock(
    model.now,
    receivedAt,
    spans.some(({ state }) => state === 'pending'),
  );
  const startUp = useMemo(() => mostUrgent(model, sketches), [model, sketches]);
  const path = useMemo(() => startUp && criticalPath(model, startUp), [model, startUp]);
  const longest = useMemo(
    () => (path && startUp?.state === 'done' ? longestParts(model, path) : []),
    [model, startUp, path],
  );
  const change = startUp && bestChange(model, startUp);
  // A zoom belongs to one recording, and ends with it.
  const [chosen, setChosen] = useState<{ framing: Framing; timeOrigin: number }>();
  const framing = chosen?.timeOrigin === model.timeOrigin ? chosen.framing : 'start-up';
  const frame = (next: Framing): void => setChosen({ framing: next, timeOrigin: model.timeOrigin });

  if (!spans.length) {
    if (scope.filtering) return <NothingMatches />;
    return (
      <EmptyState title="No start-up was recorded">
        <p>Choose Reload and record to see how the sketch loads.</p>
      </EmptyState>
    );
  }

  const early = startUpSpans(spans, sketches);
  // A sketch that has stopped for good leaves its stage pending, which would squeeze the cause into a sliver.
  const horizon = startUp?.state === 'failed' ? Math.min(now, 1.5 * startUp.end) : now;
  const timeWindow =
    typeof framing === 'object'
      ? framing
      : windowAround(
          framing === 'all' ? spans : early,
          sketches,
          horizon,
          scope.filtering ? undefined : path?.from,
        );
  const status = startUp ? describeStartUp(model, startUp) : 'Only the downloads of scripts are known.';
  const label = startUp?.sketch && sketches.length > 1 ? `${sketchLabel(model, startUp.sketch)}: ` : '';

  return (
    <div className="loading-view">
      <div className="view-bar">
        <p className="caption">
          <span role="status">{replay ? captionOf(replay.then, replay.moment) : label + status}</span>{' '}
          {!replay && startUp?.wait && (
            <span className="muted">{formatDuration(now - startUp.wait.since)} so far</span>
          )}
          {!replay && <LongestLine parts={longest} />}
          {!replay && change && <BestChangeLine change={change} />}
        </p>
        <span className="buttons">
          <button
            title="Go through the start-up step by step"
            onClick={() => moveReplay(replay ? undefined : 'start')}
          >
            {replay ? 'End replay' : 'Replay'}
          </button>
          <IconButton
            icon="minus"
            label="Zoom out"
            onClick={() => frame(zoomWindow(timeWindow, 1 / ZOOM_STEP))}
          />
          <IconButton icon="plus" label="Zoom in" onClick={() => frame(zoomWindow(timeWindow, ZOOM_STEP))} />
          <button className="flat" title="Show the start-up" onClick={() => frame('start-up')}>
            Fit
          </button>
          {early.length < spans.length && (
            <button
              className="flat"
              title="Show what came after the first frame too"
              onClick={() => frame('all')}
            >
              All
            </button>
          )}
        </span>
      </div>
      {replay ? <ReplayBar replay={replay} /> : path && <TimeSplit path={path} />}
      <Waterfall
        now={replay?.moment.at ?? now}
        timeWindow={timeWindow}
        path={path}
        featured={change?.kind === 'large-file' || change?.kind === 'slow-file' ? change.span : undefined}
        counted={startUp?.sketch}
        onWindowChange={frame}
      />
    </div>
  );
}

/** Of the sketches in view, the one that is stuck, else the first to be ready. */
function mostUrgent(model: Model, sketches: Sketch[]): StartUp | undefined {
  const inView = startUpsOf(model).filter(({ sketch }) =>
    sketch ? sketches.includes(sketch) : !sketches.length,
  );
  return greatest(inView.toReversed(), ({ state }) => URGENCY.indexOf(state));
}
