import type { Edge } from '../../trace/model.ts';
import type { UsedName } from '../../trace/uses/uses.ts';

const MAX_LENGTH = 18;
export const USES = 'uses ';

/** A few words on the edge, so that neither its kind nor its state is told by colour alone. */
export function edgeLabel(edge: Edge): string | undefined {
  if (edge.kind === 'declared') {
    return { held: undefined, violated: '✕ did not hold', dropped: 'closes cycle' }[edge.state];
  }
  const names = edge.kind === 'override' ? edge.members : [...new Set(edge.evidence.map(({ key }) => key))];
  return `${edge.state === 'violated' ? '✕ ' : ''}${inShort(names, 1)}`;
}

export function usesLabel(used: UsedName[]): string {
  const names = used.map(({ name }) => name);
  return USES + inShort(names, names.slice(0, 2).join(', ').length > MAX_LENGTH ? 1 : 2);
}

function inShort(names: string[], shown: number): string {
  const first = names.slice(0, shown).join(', ');
  const text = first.length > MAX_LENGTH ? `${first.slice(0, MAX_LENGTH - 1)}…` : first;
  return names.length > shown ? `${text} +${names.length - shown}` : text;
}
