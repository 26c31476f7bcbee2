// Who depends on whom, going by what the addons were seen to do.
import { groupBy, indexById } from '../collections.ts';
import type { SourceLocation } from '../events.ts';
import type { FoldedAddons } from '../fold/addons.ts';
import type { DocumentFacts } from '../fold/document-facts.ts';
import type { Addon, Dependency, ObservedEdge, Source, StageOrder } from '../model.ts';
import { canvasDependencies } from './canvas-dependencies.ts';
import { propertyDependencies, type StartsFirst } from './property-dependencies.ts';

export function observedEdges(
  facts: DocumentFacts,
  resolve: FoldedAddons['resolve'],
  addons: Addon[],
  orders: StageOrder[],
): ObservedEdge[] {
  const byId = indexById(addons);
  function inModel<Item extends { addon: number; source?: SourceLocation }>(
    item: Item,
  ): (Omit<Item, 'addon' | 'source'> & { addon: string; runtime: string | undefined; source?: Source })[] {
    const addon = byId.get(resolve(item.addon) ?? '');
    return addon && !addon.core
      ? [{ ...item, addon: addon.id, runtime: addon.runtime, source: facts.source(item.source) }]
      : [];
  }
  const startsFirst: StartsFirst = (first, second) =>
    orders.some(
      ({ stage, addons: order }) =>
        stage === first.stage &&
        order.includes(first.addon) &&
        order.indexOf(first.addon) < order.indexOf(second.addon),
    );

  const dependencies = [
    ...propertyDependencies(facts.all('access').flatMap(inModel), startsFirst),
    ...canvasDependencies(
      facts.all('canvas-uses').map(({ uses }) => uses.flatMap(inModel)),
      startsFirst,
    ),
  ];
  // Two copies of one addon meet over everything that it does, which says nothing more.
  const between = dependencies.filter(
    ({ provided, read }) => byId.get(provided.addon)?.name !== byId.get(read.addon)?.name,
  );

  return [...groupBy(between, ({ provided, read }) => `${provided.addon}>${read.addon} observed`)].flatMap(
    ([id, all]): ObservedEdge[] => {
      const evidence = withoutRepeats(all.toSorted((a, b) => Number(!a.trouble) - Number(!b.trouble)));
      const [first] = evidence;
      if (!first) return [];
      return [
        {
          id,
          from: first.provided.addon,
          to: first.read.addon,
          kind: 'observed',
          state: first.trouble ? 'violated' : 'held',
          evidence,
        },
      ];
    },
  );
}

/** Every sketch and every frame tells the same story. */
function withoutRepeats(evidence: Dependency[]): Dependency[] {
  const stories = groupBy(
    evidence,
    ({ space, key, provided, read }) => `${space} ${key} ${provided.stage} ${read.stage}`,
  );
  return [...stories.values()].flatMap((same) => same.slice(0, 1));
}
