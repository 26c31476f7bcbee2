import type { Viewport } from '@xyflow/react';
import { useMemo, useState, type ReactNode } from 'react';
import { distinct } from '../../trace/collections.ts';
import type { Subject } from '../../trace/findings/finding.ts';
import { startsHooksTogether } from '../../trace/fixes/reorder.ts';
import type { Model, StageOrder } from '../../trace/model.ts';
import { plural } from '../../trace/words/wording.ts';
import { saveText } from '../parts/hand-over.ts';
import { IconButton } from '../parts/icon.tsx';
import { useSize } from '../parts/use-size.ts';
import { usePanel } from '../state/panel-context.ts';
import type { Box } from './drawing.ts';
import { toMermaid, toSvg } from './export-graph.ts';
import { GraphCanvas } from './graph-canvas.tsx';
import { GraphList } from './graph-list.tsx';
import { lifeCycleShape, stageShape, type GraphShape } from './graph-shape.ts';
import { GraphSurface } from './graph-surface.tsx';
import { impliedEdges } from './implied-edges.ts';
import type { Layout } from './layout.ts';
import { Legend } from './legend.tsx';
import { LifeCycleStrip } from './life-cycle-strip.tsx';
import { RearrangeButton } from './rearrange-button.tsx';
import { LIFE_CYCLE, mainStage, ordersInScope, REGISTRATION, troubledStage } from './stage-orders.ts';
import { isLargeGraph, useLayout } from './use-layout.ts';
import { useRoom } from './use-room.ts';
import { fitViewport, MIN_ZOOM, READABLE_ZOOM, reveal, ZOOM_STEP, zoomViewport } from './viewport.ts';
import './order.css';

/** More would bury the others, so they wait until they are asked for. */
const MOST_IMPLIED_SHOWN = 24;

/** `sought` is the evidence that Show last asked for. */
export function OrderView({ sought }: { sought: Subject | undefined }): ReactNode {
  const { model, scope, selection } = usePanel();
  const [canvasRef, size] = useSize();
  const [pickedStage, pickStage] = useState<string>();
  const [wantsImplied, setShowImplied] = useState<boolean>();
  const [asList, setAsList] = useState(false);
  const [moved, setMoved] = useState<{ layout: Layout; sought?: Subject; viewport: Viewport }>();

  const orders = useMemo(() => ordersInScope(model, scope), [model, scope]);
  const stages = distinct([LIFE_CYCLE, ...orders.map(({ stage }) => stage)]);
  const stage = stages.find((name) => name === pickedStage) ?? LIFE_CYCLE;
  const isWhole = stage === LIFE_CYCLE;
  const inFocus = isWhole ? mainStage(orders, scope, model.edges) : stage;
  const chosen = useMemo(() => orders.filter((order) => order.stage === inFocus), [orders, inFocus]);
  const implied = useMemo(() => impliedEdges(model.edges), [model.edges]);
  const showImplied = wantsImplied ?? implied.size <= MOST_IMPLIED_SHOWN;
  const selectedImplied = selection && implied.has(selection.id) ? selection.id : undefined;

  // The model changes twice a second while a sketch draws, and the shape hardly ever: as text it can be compared.
  const shapeText = useMemo(() => {
    const edges = model.edges.filter(({ id }) => showImplied || !implied.has(id) || id === selectedImplied);
    return JSON.stringify(
      isWhole ? lifeCycleShape(model, scope, edges, orders) : stageShape(scope.addons, edges, chosen),
    );
  }, [model, scope, isWhole, orders, chosen, implied, showImplied, selectedImplied]);
  const shape = useMemo(() => JSON.parse(shapeText) as GraphShape, [shapeText]);
  // The details take room from the graph, and a large one must not be rearranged under the pointer.
  const room = useRoom(size, isLargeGraph(shape) && selection !== undefined);
  const layout = useLayout(shape, room);

  const first = layout.nodes.find(({ node }) => node.turns.includes(1) || node.kind === 'sketch');
  const opening = fitViewport(layout.bounds, room, READABLE_ZOOM, first?.box);
  const viewport =
    moved?.layout === layout && moved.sought === sought
      ? moved.viewport
      : reveal(opening, size, endsOf(layout, sought));
  const move = (next: Viewport): void => setMoved({ layout, sought, viewport: next });
  const exportAs = (format: string): void =>
    format === 'SVG'
      ? saveText('p5-addons.svg', 'image/svg+xml', toSvg(layout, shape))
      : saveText('p5-addons.mmd', 'text/plain', toMermaid(shape));
  const hasAddons = shape.nodes.some(({ kind }) => kind === 'addon' || kind === 'library');

  return (
    <div className="order-view">
      <div className="view-bar">
        <label>
          <span>Stage</span>
          <select value={stage} onChange={({ target }) => pickStage(target.value)}>
            {stages.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        {isWhole && hasAddons ? (
          <LifeCycleStrip shape={shape} lettered={layout.density === 'tiny' && !asList} onPick={pickStage} />
        ) : (
          <p className="caption">{caption(model, stage, chosen, hasAddons)}</p>
        )}
        <span className="buttons">
          <button
            className="flat"
            title="Show the graph as text"
            aria-pressed={asList}
            onClick={() => setAsList(!asList)}
          >
            List
          </button>
          <RearrangeButton orders={chosen} />
          {['SVG', 'Mermaid'].map((format) => (
            <button
              key={format}
              className="flat"
              title={`Save the graph as ${format}`}
              onClick={() => exportAs(format)}
            >
              {format}
            </button>
          ))}
          {!asList && (
            <>
              <IconButton
                icon="minus"
                label="Zoom out"
                onClick={() => move(zoomViewport(viewport, size, 1 / ZOOM_STEP))}
              />
              <IconButton
                icon="plus"
                label="Zoom in"
                onClick={() => move(zoomViewport(viewport, size, ZOOM_STEP))}
              />
              <button className="flat" onClick={() => move(fitViewport(layout.bounds, size, MIN_ZOOM))}>
                Fit
              </button>
            </>
          )}
        </span>
      </div>
      {asList ? (
        <GraphList shape={shape} stage={stage} />
      ) : (
        <GraphSurface ref={canvasRef} size={size} viewport={viewport} onMove={move}>
          {size.width > 0 && (
            <GraphCanvas
              layout={layout}
              stage={isWhole ? troubledStage(model.edges) : stage}
              viewport={viewport}
              onViewportChange={move}
            />
          )}
        </GraphSurface>
      )}
      {!asList && hasAddons && (
        <Legend shape={shape}>
          {implied.size > 0 && (
            <label title="Edges that follow from the others">
              <input
                type="checkbox"
                checked={showImplied}
                onChange={({ target }) => setShowImplied(target.checked)}
              />
              Show {plural(implied.size, 'implied edge')}
            </label>
          )}
        </Legend>
      )}
    </div>
  );
}

/** The addon that an edge points at, then the one that it comes from. */
function endsOf({ nodes, edges }: Layout, subject: Subject | undefined): Box[] {
  const edge = edges.find(({ edge: { id } }) => id === subject?.id)?.edge;
  return [edge?.to, edge?.from].flatMap((id) => nodes.find(({ node }) => node.id === id)?.box ?? []);
}

function caption({ runtimes }: Model, stage: string, orders: StageOrder[], hasAddons: boolean): string {
  if (!hasAddons) return 'No addons found. The Loading view shows how the sketch starts.';
  if (stage === REGISTRATION) return 'The addons registered in this order.';
  if (!orders.some(({ ran }) => ran)) {
    return 'No run of this stage was seen. Its hooks are registered in this order.';
  }
  const together = runtimes.some(
    (runtime) => startsHooksTogether(runtime) && orders.some((order) => order.runtime === runtime.id),
  );
  return together
    ? 'The hooks started in this order. Async ones can overlap.'
    : 'The hooks ran in this order.';
}
