import type { Edge } from '../../trace/model.ts';

const MAX_LENGTH = 18;

/** A few words on the edge, so that neither its kind nor its state is told by colour alone. */
export function edgeLabel(edge: Edge): string | undefined {
  if (edge.kind === 'declared') {
    return { held: undefined, violated: '✕ did not hold', dropped: 'closes cycle' }[edge.state];
  }
  const names = edge.kind === 'override' ? edge.members : [...new Set(edge.evidence.map(({ key }) => key))];
  const [first = ''] = names;
  const name = first.length > MAX_LENGTH ? `${first.slice(0, MAX_LENGTH - 1)}…` : first;
  return `${edge.state === 'violated' ? '✕ ' : ''}${name}${names.length > 1 ? ` +${names.length - 1}` : ''}`;
}
