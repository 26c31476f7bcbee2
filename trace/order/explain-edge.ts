// An edge in a sentence, for findings, the panel and the report.
import { describeSource } from '../files/file-names.ts';
import type { Act, DeclaredEdge, Dependency, Edge } from '../model.ts';
import { firstFew } from '../words/wording.ts';

export type NameOf = (addon: string) => string;

export function explainEdge(edge: Edge, nameOf: NameOf): string {
  if (edge.kind === 'override') {
    return `${nameOf(edge.to)} replaces or wraps ${firstFew(edge.members, 3)} from ${nameOf(edge.from)}.`;
  }
  if (edge.kind === 'declared') return explainDeclared(edge, nameOf);
  const [first] = edge.evidence;
  return first ? explainDependency(first, nameOf) : '';
}

export function subjectOf({ space, key }: Dependency): string {
  return { canvas: 'the canvas', global: `the global "${key}"`, static: `"p5.${key}"`, member: `"${key}"` }[
    space
  ];
}

export function explainDependency(dependency: Dependency, nameOf: NameOf): string {
  const { space, provided, read, trouble } = dependency;
  const [provider, reader, subject] = [nameOf(provided.addon), nameOf(read.addon), subjectOf(dependency)];
  const [provides, providing] = space === 'canvas' ? ['paints', 'painting'] : ['provides', 'providing'];
  if (!trouble) {
    return `${reader} reads ${subject} ${when(read)}, after ${provider} ${provides} it ${when(provided)}.`;
  }
  const loss = space === 'canvas' ? `so what it reads lacks what ${provider} draws` : 'and finds nothing';
  return trouble === 'race'
    ? `${reader} reads ${subject} ${when(read)} ${loss.replace(/^so/, 'too soon, so')}: ${provider} starts first, but waits for something before ${providing} it ${when(provided)}.`
    : `${reader} reads ${subject} ${when(read)} before ${provider} ${provides} it ${when(provided)}, ${loss}.`;
}

function when({ stage, source }: Act): string {
  return `${stage === undefined ? 'as it registers' : `in ${stage}`}${source ? ` (${describeSource(source)})` : ''}`;
}

function explainDeclared({ from, to, declaredBy, state, brokenIn }: DeclaredEdge, nameOf: NameOf): string {
  const [first, second] = [nameOf(from), nameOf(to)];
  const asks =
    declaredBy === from
      ? `${first} asks to run before ${second}`
      : declaredBy === to
        ? `${second} asks to run after ${first}`
        : `${declaredBy === 'trial' ? 'The order that you are trying' : 'p5.orderAddons'} asks for ${first} before ${second}`;
  const outcomes = {
    held: 'and that held',
    violated: `but in ${brokenIn.join(' and ')} ${second} comes first`,
    dropped: 'which would close a cycle, so it is dropped',
  };
  return `${asks}, ${outcomes[state]}.`;
}
