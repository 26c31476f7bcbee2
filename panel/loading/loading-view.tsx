import { useState, type ReactNode } from 'react';
import { formatDuration } from '../../trace/durations.ts';
import { EmptyState, NothingMatches } from '../empty-state.tsx';
import { IconButton } from '../icon.tsx';
import { usePanel } from '../panel-context.ts';
import { startUpSpans, windowAround, zoomWindow, type TimeWindow } from './time-window.ts';
import { usePageClock } from './use-page-clock.ts';
import { Waterfall } from './waterfall.tsx';
import './loading.css';

const ZOOM_STEP = 2;

type Framing = 'start-up' | 'all' | TimeWindow;

/** `receivedAt` is absent for a saved recording, in which nothing grows. */
export function LoadingView({ receivedAt }: { receivedAt: number | undefined }): ReactNode {
  const { model, scope } = usePanel();
  const { spans, sketches } = scope;
  const now = usePageClock(
    model.now,
    receivedAt,
    spans.some(({ state }) => state === 'pending'),
  );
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
  const timeWindow =
    typeof framing === 'object' ? framing : windowAround(framing === 'all' ? spans : early, sketches, now);
  const firstFrames = sketches.flatMap(({ firstFrameAt }) => firstFrameAt ?? []);
  const partial = model.documents.every((document) => document.partial);

  return (
    <div className="loading-view">
      <div className="view-bar">
        <p className="caption">
          {firstFrames.length
            ? `First frame at ${formatDuration(Math.min(...firstFrames))}.`
            : partial
              ? 'Only the downloads of scripts are known.'
              : 'No frame has been drawn.'}{' '}
          <span className="hint">Drag to pan; Ctrl and scroll to zoom.</span>
        </p>
        <span className="buttons">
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
      <Waterfall now={now} timeWindow={timeWindow} onWindowChange={frame} />
    </div>
  );
}
