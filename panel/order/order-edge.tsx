import type { Edge, EdgeProps } from '@xyflow/react';
import { curveBasis, line } from 'd3-shape';
import type { ReactNode } from 'react';
import { classNames } from '../class-names.ts';
import { usePanel } from '../panel-context.ts';
import { EDGE_LABELS, type Layout, type Point } from './layout.ts';

export type OrderFlowEdge = Edge<Layout['edges'][number], 'order'>;

const curve = line<Point>(
  ({ x }) => x,
  ({ y }) => y,
).curve(curveBasis);

/** Follows the route that dagre found, which keeps clear of the nodes. */
export function OrderEdge({ data }: EdgeProps<OrderFlowEdge>): ReactNode {
  const { selection } = usePanel();
  const [before, tip] = data?.points.slice(-2) ?? [];
  if (!data || !before || !tip) return null;
  const { edge, points, label } = data;
  const path = curve(points) ?? undefined;
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;

  return (
    <g
      className={classNames(`order-edge ${edge.look}`, {
        cycle: edge.inCycle,
        selected: selection?.id === edge.id,
      })}
    >
      <path className="target" d={path} />
      <path className="line" d={path} />
      <path
        className="arrow"
        d="M1 0L-8 -4.5V4.5Z"
        transform={`translate(${tip.x} ${tip.y}) rotate(${angle})`}
      />
      {label && (
        <text x={label.x} y={label.y}>
          {EDGE_LABELS[edge.look]}
        </text>
      )}
    </g>
  );
}
