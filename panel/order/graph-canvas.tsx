import { ReactFlow, type Node, type Viewport } from '@xyflow/react';
import '@xyflow/react/base.css';
import { useCallback, useMemo, type ReactNode } from 'react';
import { usePanel } from '../state/panel-context.ts';
import { AddonNode, FrameNode, type AddonFlowNode } from './addon-node.tsx';
import { describeEdge } from './graph-words.ts';
import type { Layout } from './layout.ts';
import { OrderEdge, type OrderFlowEdge } from './order-edge.tsx';
import { MAX_ZOOM, MIN_ZOOM } from './viewport.ts';

const NODE_TYPES = { addon: AddonNode, frame: FrameNode };
const EDGE_TYPES = { order: OrderEdge };
// Up to here every addon stays in the document, where the keyboard can reach it. The list has them all.
const MANY_NODES = 100;

const firstTurn = ({ node }: Layout['nodes'][number]): number => node.turns[0] ?? Number.MAX_SAFE_INTEGER;

interface Props {
  layout: Layout;
  /** Its hooks are marked. */
  stage: string | undefined;
  viewport: Viewport;
  onViewportChange: (viewport: Viewport) => void;
}

export function GraphCanvas({ layout, stage, viewport, onViewportChange }: Props): ReactNode {
  const { select } = usePanel();
  const nodes = useMemo(
    (): Node[] => [
      ...layout.frames.map(({ id, box: { x, y, ...size } }) => ({
        id,
        type: 'frame',
        position: { x, y },
        ...size,
        data: {},
      })),
      // In the order of their turns, which is then the order of the Tab key.
      ...layout.nodes
        .toSorted((a, b) => firstTurn(a) - firstTurn(b))
        .map(({ node, box: { x, y, width, height } }): AddonFlowNode => ({
          id: node.id,
          type: 'addon',
          position: { x, y },
          width,
          height,
          data: { node, stage, density: layout.density },
        })),
    ],
    [layout, stage],
  );
  const edges = useMemo(() => {
    const names = new Map(layout.nodes.map(({ node }) => [node.id, node.name]));
    return layout.edges.map((data): OrderFlowEdge => ({
      id: data.edge.id,
      type: 'order',
      source: data.edge.from,
      target: data.edge.to,
      ariaLabel: describeEdge(data.edge, (id) => names.get(id) ?? 'what is in the frame'),
      data,
    }));
  }, [layout]);
  // A new function would have every edge drawn again at each step of a zoom.
  const onEdgeClick = useCallback(
    (_: unknown, { id, source, target, data }: OrderFlowEdge) => {
      // The sketch's details list all that an arrow to a frame stands for.
      if (layout.frames.some((frame) => frame.id === target)) select({ kind: 'addon', id: source });
      else if (data?.edge.kind !== 'ran') select({ kind: 'edge', id });
    },
    [layout, select],
  );
  const onPaneClick = useCallback(() => select(undefined), [select]);

  return (
    <ReactFlow
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      viewport={viewport}
      onViewportChange={onViewportChange}
      minZoom={MIN_ZOOM}
      maxZoom={MAX_ZOOM}
      onlyRenderVisibleElements={nodes.length > MANY_NODES}
      nodesDraggable={false}
      nodesConnectable={false}
      nodesFocusable={false}
      edgesFocusable={false}
      zoomOnDoubleClick={false}
      deleteKeyCode={null}
      panActivationKeyCode={null}
      disableKeyboardA11y
      onEdgeClick={onEdgeClick}
      onPaneClick={onPaneClick}
    />
  );
}
