import type { ReactNode } from 'react';
import { namesIn } from '../../trace/findings/names.ts';
import { chainId, chainsOf } from '../../trace/footprint/member-chains.ts';
import type { Act, Dependency, Edge, Source } from '../../trace/model.ts';
import { explainEdge, subjectOf } from '../../trace/order/explain-edge.ts';
import { AddonLink, SourceLink } from '../parts/links.tsx';
import { usePanel } from '../state/panel-context.ts';
import { DetailsFrame, Fact } from './details-frame.tsx';
import { OwnerList } from './owner-list.tsx';

const MAX_EVIDENCE = 50;

export function EdgeDetails({ edge }: { edge: Edge }): ReactNode {
  const { model, scope } = usePanel();
  const name = namesIn(model);
  const cycle =
    edge.kind === 'declared' &&
    edge.cycle?.map((id) => name(model.edges.find((other) => other.id === id)?.from ?? id));
  const source: Source | undefined =
    edge.kind === 'observed'
      ? edge.evidence[0]?.read.source
      : scope.shown(edge.kind === 'declared' ? edge.declaredBy : edge.to)?.source;

  return (
    <DetailsFrame
      title={`${name(edge.from)} → ${name(edge.to)}`}
      source={source}
      summary={explainEdge(edge, name)}
    >
      <Fact label="Edge">{`${edge.kind}, ${edge.state}`}</Fact>
      <Fact label="Cycle">{cycle && [...cycle, name(edge.to)].join(' → ')}</Fact>
      {edge.kind === 'override' &&
        edge.members.slice(0, MAX_EVIDENCE).map((path) => {
          const owner = scope.shown(edge.to);
          const chain = owner && chainsOf(model.addons).get(chainId(owner, path));
          return (
            <Fact key={path} label="Member">
              <strong>{path}</strong>
              {chain && <OwnerList chain={chain} />}
            </Fact>
          );
        })}
      {edge.kind === 'observed' &&
        edge.evidence
          .slice(0, MAX_EVIDENCE)
          .map((dependency, index) => <Evidence key={index} dependency={dependency} />)}
    </DetailsFrame>
  );
}

function Evidence({ dependency }: { dependency: Dependency }): ReactNode {
  const { space, provided, read, trouble } = dependency;
  return (
    <Fact label={trouble ? 'Too early' : 'In time'}>
      <strong>{subjectOf(dependency)}</strong>
      <ActLine verb={space === 'canvas' ? 'painted' : 'provided'} act={provided} />
      <ActLine verb="read" act={read} />
    </Fact>
  );
}

function ActLine({
  verb,
  act: { addon, stage, deferred, method, source },
}: {
  verb: string;
  act: Act;
}): ReactNode {
  return (
    <div>
      {verb} by <AddonLink id={addon} /> {stage === undefined ? 'as it registers' : `in ${stage}`}
      {deferred && ', after an await'}
      {method && `, with ${method}`} <SourceLink source={source} />
    </div>
  );
}
