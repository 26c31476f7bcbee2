import type { Remedy } from '../findings/finding.ts';
import type { Model, Source, Span } from '../model.ts';
import { OrderGraph } from '../order/order-graph.ts';
import { indexOf } from '../start-up/span-index.ts';
import { scriptTag } from './snippets.ts';

/** The tag that a file was loaded by, if it has exactly one that runs where it stands. */
export function tagOf(model: Model, source: Source | undefined): Span | undefined {
  const [tag, second] = tagsIn(model, source?.document).filter(
    (span) => span.source && [source?.url, source?.ran?.url].includes(span.source.url),
  );
  return second ? undefined : tag;
}

function tagsIn(model: Model, document: string = ''): Span[] {
  return indexOf(model)
    .ofPage(document)
    .filter(({ tag }) => tag !== undefined);
}

/**
 * The tags of a document, moved so that each pair is in order. Tags only move down, which keeps a library below
 * whatever it needs.
 */
export function reorderedTags(
  model: Model,
  pairs: [first: Span, second: Span][],
): Pick<Remedy, 'snippet' | 'trial'> {
  const graph = new OrderGraph<Span>();
  for (const [first, second] of pairs) graph.add(first, second);
  const tags = tagsIn(model, pairs[0]?.[0].document);
  const sorted = graph.sort(tags, (tag) => tag);
  const moved = (tag: Span, index: number): boolean => tag !== tags[index];
  const changed = sorted.slice(sorted.findIndex(moved), sorted.findLastIndex(moved) + 1);
  return {
    snippet: changed.map(({ tag = '' }) => scriptTag(tag)).join('\n'),
    trial: { hooks: [], scripts: sorted.flatMap(({ detail }) => detail ?? []) },
  };
}
