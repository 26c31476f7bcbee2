// Who uses whom: one arrow, or all that concern one addon, library or sketch.
import type { ReactNode } from 'react';
import type { Party } from '../../trace/uses/parties.ts';
import { unusedLibraries } from '../../trace/uses/unused.ts';
import { explainUnused, explainUsage, titleOfParty } from '../../trace/uses/use-words.ts';
import { sourceIn, usesOf, type Usage } from '../../trace/uses/uses.ts';
import { formatSize } from '../../trace/words/sizes.ts';
import { SourceLink } from '../parts/links.tsx';
import { usePanel } from '../state/panel-context.ts';
import { DetailsFrame, Fact } from './details-frame.tsx';
import { MAX_LISTED } from './footprint-facts.tsx';

const NAMES_IN_SHORT = 6;

export function UsageDetails({ usage }: { usage: Usage }): ReactNode {
  const { user, provider, names } = usage;
  return (
    <DetailsFrame
      title={`${user.name} uses ${provider.name}`}
      source={names[0]?.source}
      summary={explainUsage(usage)}
    >
      <Fact label="First used">
        {names.slice(0, MAX_LISTED).map(({ name, source }) => (
          <div key={name}>
            <strong>{name}</strong> <SourceLink source={source} />
          </div>
        ))}
      </Fact>
    </DetailsFrame>
  );
}

/** For the sketch or a plain library. */
export function PartyDetails({ party }: { party: Party }): ReactNode {
  const { kind, files } = party;
  const isLibrary = kind === 'library';
  const main = files.findLast(({ script }) => script) ?? files[0];
  return (
    <DetailsFrame
      title={titleOfParty(party)}
      source={main && sourceIn(main)}
      summary={isLibrary ? 'A library that does not extend p5.' : undefined}
    >
      <UseFacts id={party.id} />
      <Fact label="Source">
        {files.slice(0, MAX_LISTED).map((file) => (
          <div key={file.url}>
            <SourceLink source={sourceIn(file)}>{file.name}</SourceLink>{' '}
            <span className="muted">
              {file.script?.size !== undefined && formatSize(file.script.size)}
              {!file.facts?.links && ' not read, so what it uses is not known'}
            </span>
          </div>
        ))}
      </Fact>
    </DetailsFrame>
  );
}

export function UseFacts({ id }: { id: string }): ReactNode {
  const { model, select } = usePanel();
  const unused = unusedLibraries(model).find(({ party }) => party.id === id);
  const lines = (side: 'user' | 'provider', other: 'user' | 'provider'): ReactNode[] =>
    usesOf(model)
      .filter((usage) => usage[side].id === id)
      .slice(0, MAX_LISTED)
      .map((usage) => (
        <div key={usage.id}>
          <button className="link" onClick={() => select({ kind: 'edge', id: usage.id })}>
            {usage[other].name}
          </button>
          {usage.names.slice(0, NAMES_IN_SHORT).map(({ name, source }, index) => (
            <span key={name}>
              {index ? ', ' : ': '}
              <SourceLink source={source}>{name}</SourceLink>
            </span>
          ))}
          {usage.names.length > NAMES_IN_SHORT && ` and ${usage.names.length - NAMES_IN_SHORT} more`}
        </div>
      ));
  return (
    <>
      <Fact label="Unused">{unused && explainUnused(unused)}</Fact>
      <Fact label="Uses">{lines('user', 'provider')}</Fact>
      <Fact label="Used by">{lines('provider', 'user')}</Fact>
    </>
  );
}
