import type { ReactNode } from 'react';
import type { MemberChain } from '../../trace/footprint/member-chains.ts';
import { DetailsFrame } from './details-frame.tsx';
import { OwnerList } from './owner-list.tsx';

export function MemberDetails({ chain }: { chain: MemberChain }): ReactNode {
  const last = chain.owners.at(-1);
  return (
    <DetailsFrame
      title={chain.path}
      source={last?.member.source ?? last?.addon.source}
      summary={
        chain.owners.length > 1 ? 'Its owners, in order. A call goes to the last one first.' : undefined
      }
      lead={<OwnerList chain={chain} />}
    />
  );
}
