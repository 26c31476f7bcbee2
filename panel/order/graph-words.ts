// The graph's parts in words, for tooltips, the list and the exports.
import type { Chip, GraphEdge, GraphNode } from './graph-shape.ts';
import type { Step } from './life-cycle.ts';

/** `postdraw: turn 2, overlaps p5.fog` */
export function describeChip({ stage, turns, overlaps }: Chip): string {
  const facts = [
    turns.length > 0 && `turn ${turns.join(' and ')}`,
    overlaps && `overlaps ${overlaps}`,
  ].filter(Boolean);
  return facts.length ? `${stage}: ${facts.join(', ')}` : stage;
}

/** `postdraw: 1 p5 core, 2 p5.fog` */
export function describeStep({ name, own, turns }: Step, nodes: Map<string, GraphNode>): string {
  if (own) return `the sketch's ${name}`;
  const inTurn = turns.map((order) =>
    order.map((id, index) => `${index + 1} ${nodes.get(id)?.name}`).join(', '),
  );
  return `${name}: ${inTurn.join('; ')}`;
}

export function describeEdge({ from, to, kind, state }: GraphEdge, nameOf: (id: string) => string): string {
  return kind === 'uses'
    ? `${nameOf(from)} uses ${nameOf(to)}`
    : `${nameOf(from)} before ${nameOf(to)}: ${kind}, ${state}`;
}
