import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Sketch, Span } from '../../trace/model.ts';
import type { CriticalPath } from '../../trace/start-up/critical-path.ts';
import { rowsOf, type Row } from '../../trace/start-up/rows.ts';
import { indexOf } from '../../trace/start-up/span-index.ts';
import { usePanel } from '../state/panel-context.ts';
import { CounterLine } from './counter-line.tsx';
import { TimeAxis } from './time-axis.tsx';
import { panWindow, ZOOM_STEP, zoomWindow, type TimeWindow } from './time-window.ts';
import { useTimeGestures } from './use-time-gestures.ts';
import { rowId, WaterfallRow } from './waterfall-row.tsx';

const ROW_HEIGHT = 20;
const ROWS_PER_PAGE = 10;
const PAN_STEP = 0.2;

interface Props {
  now: number;
  timeWindow: TimeWindow;
  path?: CriticalPath;
  /** The id of a load that is shown even if its group is closed. */
  featured?: string;
  /** The sketch whose preload counter is drawn, if it has used one. */
  counted?: Sketch;
  onWindowChange: (next: TimeWindow) => void;
}

export function Waterfall({ now, timeWindow, path, featured, counted, onWindowChange }: Props): ReactNode {
  const { model, scope, selection, select, replay } = usePanel();
  const [chosen, setChosen] = useState<ReadonlyMap<string, boolean>>(new Map());
  const lookUp = indexOf(model);
  const pointed = replay ? replay.moment.span : lookUp.span(selection?.id);
  // As text, so that the rows are kept while the sketch only draws.
  const idsAround = (span: Span | undefined): string =>
    (span ? [span, ...lookUp.ancestors(span)] : []).map(({ id }) => id).join(' ');
  const [featuredIds, pointedIds] = [idsAround(lookUp.span(featured)), idsAround(pointed)];
  const usual = useMemo(
    () => rowsOf(scope.spans, { chosen, exposed: new Set(featuredIds.split(' ')) }),
    [scope.spans, chosen, featuredIds],
  );
  // A finding, or the replay, may point into a closed group.
  const hiddenIds =
    pointed && !usual.some(({ id }) => id === pointed.id) ? `${featuredIds} ${pointedIds}` : '';
  const nodes = useMemo(
    () => (hiddenIds ? rowsOf(scope.spans, { chosen, exposed: new Set(hiddenIds.split(' ')) }) : usual),
    [scope.spans, chosen, usual, hiddenIds],
  );
  const surface = useRef<HTMLDivElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const gestures = useTimeGestures(surface, timeWindow, onWindowChange);
  const rows = useVirtualizer({
    count: nodes.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });

  const selectedIndex = nodes.findIndex(({ id }) => id === selection?.id);
  const selected = nodes[selectedIndex];
  const followedIndex = replay ? nodes.findIndex(({ id }) => id === pointed?.id) : selectedIndex;
  useEffect(() => {
    if (followedIndex >= 0) rows.scrollToIndex(followedIndex);
  }, [rows, followedIndex]);

  const firstStage = useMemo(
    () => nodes.find(({ id, span }) => span.kind === 'stage' && path?.spans.has(id)),
    [nodes, path],
  );
  const leadInOf = (row: Row): { start: number; label: string } | undefined => {
    if (!path || scope.filtering) return undefined;
    if (row === nodes[0] && row.span.kind === 'script') return { start: path.from, label: 'the page opens' };
    return row === firstStage && path.pageReady
      ? { start: path.pageReady, label: 'p5 gets ready' }
      : undefined;
  };

  const hasCounter = counted && counted.counter.length > 0 && counted.functions.includes('preload');
  const counterThen = (replay?.then ?? model).sketches.find(({ id }) => id === counted?.id);

  const toggle = ({ id, open }: Row): void => setChosen(new Map(chosen).set(id, !open));

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const zoom = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP }[event.key];
    const pan = event.shiftKey && { ArrowLeft: -PAN_STEP, ArrowRight: PAN_STEP }[event.key];
    const moves: Record<string, number> = {
      ArrowDown: selectedIndex + 1,
      ArrowUp: selectedIndex - 1,
      PageDown: Math.min(selectedIndex + ROWS_PER_PAGE, nodes.length - 1),
      PageUp: Math.max(selectedIndex - ROWS_PER_PAGE, 0),
      Home: 0,
      End: nodes.length - 1,
    };
    const next = nodes[moves[event.key] ?? -1];
    if (next) select({ kind: 'span', id: next.id });
    else if (zoom) onWindowChange(zoomWindow(timeWindow, zoom));
    else if (pan) onWindowChange(panWindow(timeWindow, pan));
    else if (selected && (event.key === 'ArrowLeft' || event.key === 'ArrowRight')) {
      if (selected.open === (event.key === 'ArrowLeft')) toggle(selected);
    } else if (selected?.group && (event.key === 'Enter' || event.key === ' ')) toggle(selected);
    else return;
    event.preventDefault();
  };

  return (
    <div ref={surface} className="waterfall" {...gestures}>
      <div className="row head">
        <span className="what">Name</span>
        <span className="state">
          <span className="word">State</span>
        </span>
        <span className="size">Size</span>
        <span className="duration">Time</span>
        <TimeAxis timeWindow={timeWindow} />
      </div>
      {hasCounter && (
        <CounterLine sketch={counterThen ?? { ...counted, counter: [] }} now={now} timeWindow={timeWindow} />
      )}
      <div
        ref={scroller}
        className="rows"
        role="treegrid"
        aria-label="Start-up"
        aria-rowcount={nodes.length}
        aria-activedescendant={
          selected && rows.getVirtualItems().some(({ index }) => index === selectedIndex)
            ? rowId(selected)
            : undefined
        }
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div role="rowgroup" style={{ height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => {
            const node = nodes[index];
            return (
              node && (
                <WaterfallRow
                  key={node.id}
                  row={node}
                  path={path}
                  leadIn={leadInOf(node)}
                  index={index}
                  top={start}
                  now={now}
                  timeWindow={timeWindow}
                  onToggle={toggle}
                />
              )
            );
          })}
        </div>
      </div>
    </div>
  );
}
