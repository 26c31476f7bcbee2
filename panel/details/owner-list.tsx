import type { ReactNode } from 'react';
import { describeOwner, type MemberChain } from '../../trace/footprint/member-chains.ts';
import { AddonLink, SourceLink } from '../parts/links.tsx';

export function OwnerList({ chain: { owners } }: { chain: MemberChain }): ReactNode {
  const lastCut = owners.findLastIndex(({ member }) => member.callsThrough === false);
  return (
    <ol className="owners">
      {owners.map((owner, index) => (
        <li key={index}>
          <AddonLink id={owner.addon.id} /> {describeOwner(owner)}
          {index < lastCut && <strong> (never runs)</strong>}{' '}
          {!owner.addon.core && <SourceLink source={owner.member.source ?? owner.addon.source} />}
        </li>
      ))}
    </ol>
  );
}
