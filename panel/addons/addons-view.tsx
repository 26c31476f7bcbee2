import type { ReactNode } from 'react';
import type { AddonMember } from '../../trace/model.ts';
import { stagesOf } from '../../trace/run-order.ts';
import { firstFew } from '../../trace/wording.ts';
import { NothingMatches } from '../empty-state.tsx';
import { SourceLink } from '../links.tsx';
import { usePanel } from '../panel-context.ts';
import { SelectableRow } from '../selectable-row.tsx';

export function AddonsView(): ReactNode {
  const { model, scope } = usePanel();
  const addons = scope.addons.filter((addon) => scope.matchesAddon(addon));
  if (!addons.length) return <NothingMatches />;
  const severalCopies = new Set(addons.flatMap(({ runtime }) => runtime ?? [])).size > 1;

  return (
    <div className="table-view">
      <table className="addons-table">
        <thead>
          <tr>
            <th>Addon</th>
            {severalCopies && <th className="version">p5</th>}
            <th>Hooks</th>
            <th>Adds</th>
            <th className="optional">Replaces</th>
            <th className="optional">Source</th>
          </tr>
        </thead>
        <tbody>
          {addons.map((addon) => (
            <SelectableRow key={addon.id} addon={addon}>
              {severalCopies && <td>{model.runtimes.find(({ id }) => id === addon.runtime)?.version}</td>}
              <td>
                <span className="chips">
                  {stagesOf(addon).map((stage) => (
                    <span key={stage} className="chip">
                      {stage}
                    </span>
                  ))}
                </span>
              </td>
              <td className="wrapping">
                <Members members={addon.adds} />
              </td>
              <td className="wrapping optional">
                <Members members={addon.overrides} />
              </td>
              <td className="optional">
                <SourceLink source={addon.source} />
              </td>
            </SelectableRow>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Members({ members }: { members: AddonMember[] }): ReactNode {
  const { scope } = usePanel();
  const paths = members.map(({ path }) => path);
  // What the filter found comes first, or it would hide in "and 40 more".
  return firstFew(
    paths.sort((a, b) => Number(scope.matches(b)) - Number(scope.matches(a))),
    3,
  );
}
