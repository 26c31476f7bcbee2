// The graph in words, for screen readers and the keyboard.
import { memo, type ReactNode } from 'react';
import { indexById } from '../../trace/collections.ts';
import type { Edge } from '../../trace/model.ts';
import { explainEdge } from '../../trace/order/explain-edge.ts';
import { usesOf, type Usage } from '../../trace/uses/uses.ts';
import { firstFew } from '../../trace/words/wording.ts';
import { usePanel, type PanelContextValue } from '../state/panel-context.ts';
import { troubleOf, type GraphNode, type GraphShape } from './graph-shape.ts';
import type { Step } from './life-cycle.ts';
import { LIFE_CYCLE } from './stage-orders.ts';

export function GraphList({ shape, stage }: { shape: GraphShape; stage: string }): ReactNode {
  const { model, select } = usePanel();
  return <Lists shape={shape} stage={stage} edges={model.edges} uses={usesOf(model)} select={select} />;
}

interface Props {
  shape: GraphShape;
  stage: string;
  edges: Edge[];
  uses: Usage[];
  select: PanelContextValue['select'];
}

// It may be long, and neither a selection nor a frame's timing changes it.
const Lists = memo(function Lists({ shape, stage, edges, uses, select }: Props) {
  const nodes = indexById(shape.nodes);
  const nameOf = (id: string): string => nodes.get(id)?.name ?? 'an addon';
  const link = (kind: 'addon' | 'edge', id: string, text: string): ReactNode => (
    <button className="link" onClick={() => select({ kind, id })}>
      {text}
    </button>
  );
  const nodeItem = (node: GraphNode | undefined, note: string | undefined, turn?: number): ReactNode =>
    node && (
      <li key={`${node.id} ${turn}`} value={turn}>
        {link('addon', node.id, node.name)} <span className="muted">{note}</span>{' '}
        <strong className="trouble">{troubleOf(node)}</strong>
      </li>
    );
  const overlapNote = (node: GraphNode | undefined, name: string): string | undefined => {
    const overlaps = node?.chips.find((chip) => chip.stage === name)?.overlaps;
    return overlaps && `overlaps ${overlaps}`;
  };
  const stepItem = ({ name, own, turns, eachFrame }: Step): ReactNode => (
    <li key={`${own} ${name}`}>
      {own ? `The sketch's ${name}` : name}
      {eachFrame && ', in every frame'}{' '}
      {own && (
        <span className="muted">
          {overlapNote(
            shape.nodes.find(({ kind }) => kind === 'sketch'),
            name,
          )}
        </span>
      )}
      {turns.map((order, copy) => (
        <ol key={copy} aria-label={name}>
          {order.map((id, index) => nodeItem(nodes.get(id), overlapNote(nodes.get(id), name), index + 1))}
        </ol>
      ))}
    </li>
  );

  const arrows = edges
    .filter(({ from, to }) => nodes.has(from) && nodes.has(to))
    .sort((a, b) => Number(a.state === 'held') - Number(b.state === 'held'))
    .map((edge) => (
      <li key={edge.id}>
        {link('edge', edge.id, `${nameOf(edge.from)} before ${nameOf(edge.to)}`)}{' '}
        <span className={edge.state === 'held' ? 'muted' : 'trouble'}>
          {edge.kind}, {edge.state}.
        </span>{' '}
        {explainEdge(edge, nameOf)}
      </li>
    ));

  if (stage !== LIFE_CYCLE) {
    const hooksOf = ({ chips }: GraphNode): string =>
      chips.length ? `hooks: ${chips.map((chip) => chip.stage).join(', ')}` : 'no hooks';
    const turns = shape.nodes
      .flatMap((node) => node.turns.map((turn) => ({ node, turn })))
      .sort((a, b) => a.turn - b.turn);
    return (
      <div className="graph-list">
        <h2>In turn: {stage}</h2>
        <ol>{turns.map(({ node, turn }) => nodeItem(node, hooksOf(node), turn))}</ol>
        <Section
          title="With no hook there"
          items={shape.nodes.filter(({ idle }) => idle).map((node) => nodeItem(node, hooksOf(node)))}
        />
        <Section title="What has to come first" items={arrows} />
      </div>
    );
  }

  const usages = uses
    .filter(({ user, provider }) => nodes.has(user.id) && nodes.has(provider.id))
    .map(({ id, user, provider, names }) => (
      <li key={id}>
        {link('edge', id, `${user.name} uses ${provider.name}`)}
        {provider.kind === 'library' && <span className="muted"> (a library)</span>}:{' '}
        {firstFew(
          names.map(({ name }) => name),
          8,
        )}
      </li>
    ));
  const unused = shape.nodes.filter((node) => node.unused);
  const hookless = shape.nodes.filter(
    ({ kind, chips, unused: cost }) => kind === 'addon' && !chips.length && !cost,
  );
  return (
    <div className="graph-list">
      <Section title="Who uses whom" items={usages} />
      <Section title="Unused" items={unused.map((node) => nodeItem(node, `costs ${node.unused}`))} />
      <Section title="What has to come first" items={arrows} />
      <Section title="The life cycle" items={shape.steps.map(stepItem)} />
      <Section title="With no hooks" items={hookless.map((node) => nodeItem(node, undefined))} />
    </div>
  );
});

function Section({ title, items }: { title: string; items: ReactNode[] }): ReactNode {
  return (
    items.length > 0 && (
      <>
        <h2>{title}</h2>
        <ul>{items}</ul>
      </>
    )
  );
}
