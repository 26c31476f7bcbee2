// The graph in words, for screen readers and the keyboard.
import { memo, type ReactNode } from 'react';
import { indexById } from '../../trace/collections.ts';
import { explainEdge } from '../../trace/explain-edge.ts';
import type { Edge } from '../../trace/model.ts';
import { usePanel, type PanelContextValue } from '../panel-context.ts';
import { troubleOf, type GraphNode, type GraphShape } from './graph-shape.ts';

export function GraphList({ shape, stage }: { shape: GraphShape; stage: string }): ReactNode {
  const { model, select } = usePanel();
  return <Lists shape={shape} stage={stage} edges={model.edges} select={select} />;
}

interface Props {
  shape: GraphShape;
  stage: string;
  edges: Edge[];
  select: PanelContextValue['select'];
}

// It may be long, and neither a selection nor a frame's timing changes it.
const Lists = memo(function Lists({ shape, stage, edges, select }: Props) {
  const nodes = indexById(shape.nodes);
  const nameOf = (id: string): string => nodes.get(id)?.name ?? 'an addon';
  const turns = shape.nodes
    .flatMap((node) => node.turns.map((turn) => ({ node, turn })))
    .sort((a, b) => a.turn - b.turn);
  const others = shape.nodes.filter((node) => !node.turns.length);
  const arrows = edges
    .filter(({ from, to }) => nodes.has(from) && nodes.has(to))
    .sort((a, b) => Number(a.state === 'held') - Number(b.state === 'held'));

  const addonItem = (node: GraphNode, turn?: number): ReactNode => (
    <li key={`${node.id} ${turn}`} value={turn}>
      <button className="link" onClick={() => select({ kind: 'addon', id: node.id })}>
        {node.name}
      </button>{' '}
      <span className="muted">{node.stages.length ? `hooks: ${node.stages.join(', ')}` : 'no hooks'}</span>{' '}
      <strong className="trouble">{troubleOf(node)}</strong>
    </li>
  );

  return (
    <div className="graph-list">
      <h2>In turn: {stage}</h2>
      <ol>{turns.map(({ node, turn }) => addonItem(node, turn))}</ol>
      {others.length > 0 && (
        <>
          <h2>With no hook there</h2>
          <ul>{others.map((node) => addonItem(node))}</ul>
        </>
      )}
      {arrows.length > 0 && (
        <>
          <h2>What has to come first</h2>
          <ul>
            {arrows.map((edge) => (
              <li key={edge.id}>
                <button className="link" onClick={() => select({ kind: 'edge', id: edge.id })}>
                  {nameOf(edge.from)} before {nameOf(edge.to)}
                </button>{' '}
                <span className={edge.state === 'held' ? 'muted' : 'trouble'}>
                  {edge.kind}, {edge.state}.
                </span>{' '}
                {explainEdge(edge, nameOf)}
              </li>
            ))}
          </ul>
        </>
      )}
    </div>
  );
});
