import type { ReactNode } from 'react';
import { chainsOf, type MemberChain } from '../../trace/footprint/member-chains.ts';
import type { Model } from '../../trace/model.ts';
import { OwnerList } from '../details/owner-list.tsx';
import type { Scope } from '../state/scope.ts';

const MAX_SHOWN = 30;

/** With a filter, the members that match it, closest first. Without one, those that several addons have a hand in. */
export function chainsInView(model: Model, scope: Scope): MemberChain[] {
  const runtimes = new Set(scope.addons.map(({ runtime }) => runtime));
  const chains = [...chainsOf(model.addons).values()].filter(({ owners }) =>
    runtimes.has(owners[0]?.addon.runtime),
  );
  return scope.filtering
    ? chains.filter(({ path }) => scope.matches(path)).sort((a, b) => a.path.length - b.path.length)
    : chains.filter(({ owners }) => owners.filter(({ addon }) => !addon.core).length > 1);
}

export function MemberSearch({
  chains,
  filtering,
}: {
  chains: MemberChain[];
  filtering: boolean;
}): ReactNode {
  if (!chains.length) {
    return <p className="muted member-hint">To see who defines a function, type its name in the filter.</p>;
  }
  return (
    <table className="members-table">
      <thead>
        <tr>
          <th className="member">{filtering ? 'Member' : 'Shared member'}</th>
          <th>Who defines it</th>
        </tr>
      </thead>
      <tbody>
        {chains.slice(0, MAX_SHOWN).map((chain) => (
          <tr key={chain.id}>
            <th scope="row" className="wrapping">
              {chain.path}
            </th>
            <td className="wrapping">
              <OwnerList chain={chain} />
            </td>
          </tr>
        ))}
        {chains.length > MAX_SHOWN && (
          <tr>
            <td colSpan={2} className="muted">
              and {chains.length - MAX_SHOWN} more: type more of the name in the filter
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
