import type { Edge, EdgeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { classNames } from '../parts/class-names.ts';
import { usePanel } from '../state/panel-context.ts';
import type { Point } from './drawing.ts';
import { lookOf, routeOf, type EdgeStyle } from './edge-look.ts';
import type { Layout } from './layout.ts';

export type OrderFlowEdge = Edge<Layout['edges'][number], 'order'>;

export function OrderEdge({ data }: EdgeProps<OrderFlowEdge>): ReactNode {
  const { selection } = usePanel();
  if (!data) return null;
  const { id, from, to } = data.edge;
  return <DrawnEdge route={data} selected={[id, from, to].includes(selection?.id ?? '')} />;
}

// Every edge hears of every change in the panel, and few are changed by it.
const DrawnEdge = memo(function DrawnEdge({
  route,
  selected,
}: {
  route: Layout['edges'][number];
  selected: boolean;
}) {
  const { edge, points, label } = route;
  return (
    <g
      className={classNames(`order-edge ${edge.kind} ${edge.state}`, {
        cycle: edge.inCycle,
        selected,
      })}
    >
      <path className="target" d={routeOf(points).path} />
      <EdgeLine style={edge} points={points} />
      {label && (
        <text x={label.x} y={label.y} fill={`var(--${lookOf(edge).colour})`}>
          {edge.label}
        </text>
      )}
    </g>
  );
});

export function EdgeLine({ style, points }: { style: EdgeStyle; points: Point[] }): ReactNode {
  const { colour, width, dash, head } = lookOf(style);
  const { path, headTransform } = routeOf(points);
  return (
    <>
      <path d={path} fill="none" stroke={`var(--${colour})`} strokeWidth={width} strokeDasharray={dash} />
      <path d={head} transform={headTransform} fill={`var(--${colour})`} />
    </>
  );
}
