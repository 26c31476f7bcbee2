import type { Viewport } from '@xyflow/react';
import { useMemo, useState, type ReactNode } from 'react';
import { distinct } from '../../trace/collections.ts';
import type { Model } from '../../trace/model.ts';
import type { StageOrder } from '../../trace/run-order.ts';
import { IconButton } from '../icon.tsx';
import { usePanel } from '../panel-context.ts';
import { useSize } from '../use-size.ts';
import { GraphCanvas } from './graph-canvas.tsx';
import { busiestStage, graphShape, ordersInScope, REGISTRATION, type GraphShape } from './graph-shape.ts';
import { layOut, type Layout } from './layout.ts';
import { fitViewport, MIN_ZOOM, READABLE_ZOOM, zoomViewport } from './viewport.ts';
import './order.css';

const ZOOM_STEP = 1.3;

export function OrderView(): ReactNode {
  const { model, scope } = usePanel();
  const [canvasRef, size] = useSize();
  const [pickedStage, pickStage] = useState<string>();
  const [moved, setMoved] = useState<{ layout: Layout; viewport: Viewport }>();

  const orders = useMemo(() => ordersInScope(model, scope), [model, scope]);
  const stages = distinct(orders.map(({ stage }) => stage));
  const stage = stages.find((name) => name === pickedStage) ?? busiestStage(orders, scope);
  const chosen = orders.filter((order) => order.stage === stage);

  // The model changes twice a second while a sketch draws, and the shape hardly ever: as text it can be compared.
  const shapeText = JSON.stringify(graphShape(scope.addons, model.edges, chosen));
  // In steps, so that resizing seldom lays the graph out again.
  const aspect = 2 ** (Math.floor(Math.log2(size.width / Math.max(size.height, 1) || 1)) + 0.5);
  const layout = useMemo(() => layOut(JSON.parse(shapeText) as GraphShape, aspect), [shapeText, aspect]);

  const viewport =
    moved?.layout === layout ? moved.viewport : fitViewport(layout.bounds, size, READABLE_ZOOM);
  const move = (next: Viewport): void => setMoved({ layout, viewport: next });

  return (
    <div className="order-view">
      <div className="view-bar">
        <label>
          Stage
          <select value={stage} onChange={({ target }) => pickStage(target.value)}>
            {stages.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <p className="caption">
          {caption(
            model,
            stage,
            chosen,
            scope.addons.some(({ core }) => !core),
          )}
        </p>
        {model.edges.length > 0 && <Legend />}
        <span className="buttons">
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
        </span>
      </div>
      <div ref={canvasRef} className="graph">
        {size.width > 0 && (
          <GraphCanvas layout={layout} stage={stage} viewport={viewport} onViewportChange={move} />
        )}
      </div>
    </div>
  );
}

function caption({ runtimes }: Model, stage: string, orders: StageOrder[], hasAddons: boolean): string {
  if (!hasAddons) return 'No addons found. The Loading view shows how the sketch starts.';
  if (stage === REGISTRATION) return 'The addons registered in this order.';
  if (!orders.some(({ ran }) => ran))
    return 'No run of this stage was seen. Its hooks are registered in this order.';
  const together = runtimes.some(
    ({ id, api, version }) =>
      api === 2 && !version.startsWith('2.0.') && orders.some(({ runtime }) => runtime === id),
  );
  return together
    ? 'The hooks started in this order. None waits for the one before.'
    : 'The hooks ran in this order.';
}

function Legend(): ReactNode {
  const entries = { ran: 'came next', held: 'declared' };
  return (
    <span className="legend">
      {Object.entries(entries).map(([look, words]) => (
        <span key={look}>
          <svg className={`order-edge ${look}`} width="20" height="8" aria-hidden="true">
            <path className="line" d="M0 4H20" />
          </svg>
          {words}
        </span>
      ))}
    </span>
  );
}
