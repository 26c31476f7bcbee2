import { Handle, Position, type Node, type NodeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { classNames } from '../parts/class-names.ts';
import { Icon } from '../parts/icon.tsx';
import { usePanel, type PanelContextValue } from '../state/panel-context.ts';
import { troubleOf, type GraphNode } from './graph-shape.ts';
import { describeChip } from './graph-words.ts';
import { chipsShown, chipText, noteOf, USED_SIGN, type Density } from './node-size.ts';

type Data = { node: GraphNode; stage: string | undefined; density: Density };

export type AddonFlowNode = Node<Data, 'addon'>;

export function AddonNode({ data }: NodeProps<AddonFlowNode>): ReactNode {
  const { scope, selection, selectedAddon, select } = usePanel();
  const { id, name } = data.node;
  const addon = scope.shown(id);
  const unmatched = scope.filtering && !(addon ? scope.matchesAddon(addon) : scope.matches(name));
  return (
    <DrawnNode
      {...data}
      unmatched={unmatched}
      selected={(selectedAddon ?? selection?.id) === id}
      select={select}
    />
  );
}

/** Around the nodes that share an arrow. */
export function FrameNode(): ReactNode {
  return (
    <div className="graph-frame">
      <Handle type="target" position={Position.Right} isConnectable={false} />
    </div>
  );
}

interface Props extends Data {
  unmatched: boolean;
  selected: boolean;
  select: PanelContextValue['select'];
}

// Every addon hears of every change in the panel, and few are changed by it.
const DrawnNode = memo(function DrawnNode({ node, stage, density, unmatched, selected, select }: Props) {
  const [trouble, note, chips] = [troubleOf(node), noteOf(node, density), chipsShown(node, density)];
  return (
    <>
      <Handle type="target" position={Position.Left} isConnectable={false} />
      <button
        className={classNames(`addon-node kind-${node.kind} ${density}`, {
          trouble: trouble !== undefined,
          idle: Boolean(node.idle),
          unused: node.unused !== undefined,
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
          {node.marked && (
            <span
              className="used"
              role="img"
              aria-label="used by the sketch:"
              title={`The sketch uses ${node.used}`}
            >
              {USED_SIGN}
            </span>
          )}
          <span className="name">{node.name}</span>
          {trouble && (
            <span role="img" aria-label={trouble} title={trouble}>
              <Icon name={node.inCycle ? 'reload' : 'error'} />
            </span>
          )}
        </span>
        {chips.length > 0 && (
          <span className="chips">
            {chips.map((chip) => (
              <span
                key={chip.stage}
                className={classNames('chip', {
                  current: chip.stage === stage,
                  overlapping: Boolean(chip.overlaps),
                })}
                title={describeChip(chip)}
              >
                {chipText(chip, density)}
              </span>
            ))}
          </span>
        )}
        {note && <span className="note">{note}</span>}
      </button>
      <Handle type="source" position={Position.Right} isConnectable={false} />
    </>
  );
});
