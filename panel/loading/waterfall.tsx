import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import type { Sketch, Span } from '../../trace/model.ts';
import { spanTree } from '../../trace/span-tree.ts';
import { indexOf } from '../../trace/start-up/span-index.ts';
import { usePanel } from '../panel-context.ts';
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
  /** The ids of the spans on the critical path. */
  critical?: ReadonlySet<string>;
  /** The sketch whose preload counter is drawn, if it has used one. */
  counted?: Sketch;
  onWindowChange: (next: TimeWindow) => void;
}

export function Waterfall({ now, timeWindow, critical, counted, onWindowChange }: Props): ReactNode {
  const { model, scope, selection, select, replay } = usePanel();
  const then = replay && indexOf(replay.then);
  const [closed, setClosed] = useState<ReadonlySet<string>>(new Set());
  const nodes = useMemo(() => spanTree(scope.spans, ({ id }) => !closed.has(id)), [scope.spans, closed]);
  const surface = useRef<HTMLDivElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const gestures = useTimeGestures(surface, timeWindow, onWindowChange);
  const rows = useVirtualizer({
    count: nodes.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });

  const selectedIndex = nodes.findIndex(({ span }) => span.id === selection?.id);
  const selected = nodes[selectedIndex];
  const followedIndex = replay ? nodes.findIndex(({ span }) => span === replay.moment.span) : selectedIndex;
  useEffect(() => {
    if (followedIndex >= 0) rows.scrollToIndex(followedIndex);
  }, [rows, followedIndex]);

  const hasCounter = counted && counted.counter.length > 0 && counted.functions.includes('preload');
  const counterThen = (replay?.then ?? model).sketches.find(({ id }) => id === counted?.id);

  const setOpen = ({ id }: Span, open: boolean): void =>
    setClosed(new Set(open ? [...closed].filter((other) => other !== id) : [...closed, id]));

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
    if (next) select({ kind: 'span', id: next.span.id });
    else if (zoom) onWindowChange(zoomWindow(timeWindow, zoom));
    else if (pan) onWindowChange(panWindow(timeWindow, pan));
    else if (selected && (event.key === 'ArrowLeft' || event.key === 'ArrowRight')) {
      setOpen(selected.span, event.key === 'ArrowRight');
    } else return;
    event.preventDefault();
  };

  return (
    <div ref={surface} className="waterfall" {...gestures}>
      <div className="row head">
        <span className="what">Name</span>
        <span className="state">
          <span className="word">State</span>
        </span>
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
            ? rowId(selected.span)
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
                  key={node.span.id}
                  node={node}
                  shown={then ? then.span(node.span.id) : node.span}
                  critical={critical?.has(node.span.id) ?? false}
                  index={index}
                  top={start}
                  open={!closed.has(node.span.id)}
                  now={now}
                  timeWindow={timeWindow}
                  onToggle={(span) => setOpen(span, closed.has(span.id))}
                />
              )
            );
          })}
        </div>
      </div>
    </div>
  );
}
