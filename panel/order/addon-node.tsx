import { Handle, Position, type Node, type NodeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { classNames } from '../class-names.ts';
import { Icon } from '../icon.tsx';
import { usePanel, type PanelContextValue } from '../panel-context.ts';
import { troubleOf, type GraphNode } from './graph-shape.ts';

export type AddonFlowNode = Node<{ node: GraphNode; stage: string }, 'addon'>;

export function AddonNode({ data: { node, stage } }: NodeProps<AddonFlowNode>): ReactNode {
  const { scope, selectedAddon, select } = usePanel();
  const addon = scope.shown(node.id);
  const unmatched = scope.filtering && addon !== undefined && !scope.matchesAddon(addon);
  return (
    <DrawnNode
      node={node}
      stage={stage}
      unmatched={unmatched}
      selected={selectedAddon === node.id}
      select={select}
    />
  );
}

interface Props {
  node: GraphNode;
  stage: string;
  unmatched: boolean;
  selected: boolean;
  select: PanelContextValue['select'];
}

// Every addon hears of every change in the panel, and few are changed by it.
const DrawnNode = memo(function DrawnNode({ node, stage, unmatched, selected, select }: Props) {
  const trouble = troubleOf(node);
  return (
    <>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <button
        className={classNames('addon-node', {
          core: node.core,
          trouble: trouble !== undefined,
          idle: node.turns.length === 0,
          unmatched,
        })}
        aria-pressed={selected}
        title={node.name}
        onClick={() => select({ kind: 'addon', id: node.id })}
      >
        <span className="title">
          {node.turns.map((turn) => (
            <span key={turn} className="turn">
              {turn}
            </span>
          ))}
          <span className="name">{node.name}</span>
          {trouble && (
            <span role="img" aria-label={trouble} title={trouble}>
              <Icon name={node.inCycle ? 'reload' : 'error'} />
            </span>
          )}
        </span>
        <span className="chips">
          {node.stages.map((name) => (
            <span key={name} className={classNames('chip', { current: name === stage })}>
              {name}
            </span>
          ))}
          {node.stages.length === 0 && <span className="muted">no hooks</span>}
        </span>
      </button>
      <Handle type="source" position={Position.Right} isConnectable={false} />
    </>
  );
});
