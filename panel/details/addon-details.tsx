import type { ReactNode } from 'react';
import { groupBy } from '../../trace/collections.ts';
import { describeNeeds } from '../../trace/footprint/footprint-words.ts';
import { mayAdapt, needsIn } from '../../trace/footprint/needs.ts';
import type { Addon, Mechanism } from '../../trace/model.ts';
import { compareStages } from '../../trace/order/run-order.ts';
import { formatDuration } from '../../trace/words/durations.ts';
import { AddonLink, SourceLink } from '../parts/links.tsx';
import { usePanel } from '../state/panel-context.ts';
import { DetailsFrame, Fact } from './details-frame.tsx';
import { FootprintFacts, MAX_LISTED } from './footprint-facts.tsx';
import { UseFacts } from './use-details.tsx';

const MECHANISMS: Record<Mechanism, string> = {
  registerAddon: 'registerAddon',
  registerMethod: 'registerMethod',
  registerPreloadMethod: 'registerPreloadMethod',
  assignment: 'assigning to p5',
};

const FOUND_LATE =
  'The page was already running, so hooks and members are grouped by their names and text alone. Reload and record to see whose they are.';

export function AddonDetails({ addon }: { addon: Addon }): ReactNode {
  const { model, scope, select } = usePanel();
  const partial = model.documents.find(({ id }) => id === addon.document)?.partial;
  const edges = model.edges.filter(({ from, to }) => from === addon.id || to === addon.id);
  const needs = needsIn(model, addon);
  const alike = groupBy(
    addon.hooks.toSorted((a, b) => compareStages(a.stage, b.stage)),
    ({ stage, functionName, source, sketch, removedAt }) =>
      JSON.stringify([stage, functionName, source, Boolean(sketch), removedAt]),
  );
  const hooks = [...alike.values()]
    .flatMap((group) => group.slice(0, 1).map((hook) => ({ ...hook, times: group.length })))
    .slice(0, MAX_LISTED);

  return (
    <DetailsFrame
      title={addon.name}
      source={addon.source}
      summary={partial && !addon.core ? FOUND_LATE : undefined}
    >
      <Fact label="Error">{addon.error && <span className="state rejected">{addon.error}</span>}</Fact>
      <Fact label="Part of">
        {addon.core && `p5 ${model.runtimes.find(({ id }) => id === addon.runtime)?.version}`}
      </Fact>
      <Fact label="Source">{addon.source && <SourceLink source={addon.source} />}</Fact>
      <UseFacts id={addon.id} />
      <Fact label="Joins by">
        {!addon.core && addon.mechanisms.map((mechanism) => MECHANISMS[mechanism]).join(', ')}
      </Fact>
      <Fact label="Needs">
        {needs && (
          <>
            {describeNeeds(needs)}
            {(needs.apis.length ? mayAdapt(model, addon, needs) : needs.optional.length > 0) && (
              <div className="muted">
                {needs.apis.length ? 'It also asks for' : 'It asks for'} {needs.optional.join(', ')}
                {needs.apis.length ? ', so it may adapt to another p5.' : ', and adapts to what it finds.'}
              </div>
            )}
          </>
        )}
      </Fact>
      <Fact label="Registered">{!partial && `at ${formatDuration(addon.registeredAt)}`}</Fact>
      <Fact label="Inside">{addon.parent && <AddonLink id={addon.parent} />}</Fact>
      <Fact label="Before">{addon.declared?.before.join(', ')}</Fact>
      <Fact label="After">{addon.declared?.after.join(', ')}</Fact>
      <Fact label="Order">
        {edges.map(({ id, from, to, kind, state }) => (
          <div key={id}>
            <button className="link" onClick={() => select({ kind: 'edge', id })}>
              {scope.shown(from)?.name} → {scope.shown(to)?.name}
            </button>{' '}
            <span className="muted">
              {kind}, {state}
            </span>
          </div>
        ))}
      </Fact>
      <Fact label="Hooks">
        {hooks.map(({ id, stage, functionName, source, sketch, removedAt, times }) => (
          <div key={id}>
            <span className="chip">{stage}</span> {times > 1 && `×${times} `}
            {functionName !== stage && functionName} <SourceLink source={source} />
            {sketch && <span className="muted"> on one sketch</span>}
            {removedAt !== undefined && (
              <span className="muted"> unregistered at {formatDuration(removedAt)}</span>
            )}
          </div>
        ))}
      </Fact>
      <Fact label="Preloads">{addon.preloadMethods.join(', ')}</Fact>
      <FootprintFacts addon={addon} />
    </DetailsFrame>
  );
}
