import type { ReactNode } from 'react';
import { formatDuration } from '../../trace/durations.ts';
import type { Addon, AddonMember, Mechanism } from '../../trace/model.ts';
import { compareStages } from '../../trace/run-order.ts';
import { AddonLink, SourceLink } from '../links.tsx';
import { usePanel } from '../panel-context.ts';
import { DetailsFrame, Fact } from './details-frame.tsx';

const MAX_LISTED = 200;
const MECHANISMS: Record<Mechanism, string> = {
  registerAddon: 'registerAddon',
  registerMethod: 'registerMethod',
  registerPreloadMethod: 'registerPreloadMethod',
  assignment: 'assigning to p5',
};

export function AddonDetails({ addon }: { addon: Addon }): ReactNode {
  const { model, scope, select } = usePanel();
  const partial = model.documents.find(({ id }) => id === addon.document)?.partial;
  const edges = model.edges.filter(({ from, to }) => from === addon.id || to === addon.id);
  const hooks = addon.hooks.toSorted((a, b) => compareStages(a.stage, b.stage)).slice(0, MAX_LISTED);

  return (
    <DetailsFrame title={addon.name} source={addon.source}>
      <Fact label="Error">{addon.error && <span className="state rejected">{addon.error}</span>}</Fact>
      <Fact label="Part of">
        {addon.core && `p5 ${model.runtimes.find(({ id }) => id === addon.runtime)?.version}`}
      </Fact>
      <Fact label="Source">{addon.source && <SourceLink source={addon.source} />}</Fact>
      <Fact label="Uses">
        {!addon.core && addon.mechanisms.map((mechanism) => MECHANISMS[mechanism]).join(', ')}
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
        {hooks.map(({ id, stage, functionName, source, sketch, removedAt }) => (
          <div key={id}>
            <span className="chip">{stage}</span> {functionName !== stage && functionName}{' '}
            <SourceLink source={source} />
            {sketch && <span className="muted"> on one sketch</span>}
            {removedAt !== undefined && (
              <span className="muted"> unregistered at {formatDuration(removedAt)}</span>
            )}
          </div>
        ))}
      </Fact>
      <Fact label="Preloads">{addon.preloadMethods.join(', ')}</Fact>
      <Fact label="Adds">{addon.adds.length > 0 && <MemberList members={addon.adds} />}</Fact>
      <Fact label="Replaces">{addon.overrides.length > 0 && <MemberList members={addon.overrides} />}</Fact>
    </DetailsFrame>
  );
}

function MemberList({ members }: { members: AddonMember[] }): ReactNode {
  const { scope } = usePanel();
  const matchesFirst = members.toSorted(
    (a, b) => Number(scope.matches(b.path)) - Number(scope.matches(a.path)),
  );
  return (
    <ul className="members">
      {matchesFirst.slice(0, MAX_LISTED).map(({ path, source }, index) => (
        <li key={index}>
          <SourceLink source={source}>{path}</SourceLink>
        </li>
      ))}
      {members.length > MAX_LISTED && (
        <li className="muted">and {members.length - MAX_LISTED} more: use the filter to find one</li>
      )}
    </ul>
  );
}
