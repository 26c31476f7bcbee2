import type { ReactNode } from 'react';
import { mayAdapt, needsIn } from '../../trace/footprint/needs.ts';
import { describeReleases } from '../../trace/footprint/p5-versions.ts';
import type { Addon, AddonMember, Model } from '../../trace/model.ts';
import { stagesOf } from '../../trace/order/run-order.ts';
import { firstFew, plural, sketchLabel } from '../../trace/words/wording.ts';
import { SourceLink } from '../parts/links.tsx';
import { SelectableRow } from '../parts/selectable-row.tsx';
import { NothingMatches } from '../shell/empty-state.tsx';
import { usePanel } from '../state/panel-context.ts';
import { chainsInView, MemberSearch } from './member-search.tsx';
import './addons.css';

export function AddonsView(): ReactNode {
  const { model, scope } = usePanel();
  const addons = scope.addons.filter((addon) => scope.matchesAddon(addon));
  const chains = chainsInView(model, scope);
  if (!addons.length && !chains.length) return <NothingMatches />;
  const drawing = scope.sketches.filter(({ renderer }) => renderer);
  const severalCopies = new Set(addons.flatMap(({ runtime }) => runtime ?? [])).size > 1;

  return (
    <div className="table-view">
      {scope.filtering && chains.length > 0 && <MemberSearch chains={chains} filtering />}
      <table className="addons-table">
        <thead>
          <tr>
            <th>Addon</th>
            {severalCopies && <th className="version">p5</th>}
            <th>Hooks</th>
            <th>Adds</th>
            <th className="optional overrides">Replaces or wraps</th>
            <th className="optional">Needs</th>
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
                {addon.core && !scope.filtering && addon.adds.length > 3 ? (
                  plural(addon.adds.length, 'member')
                ) : (
                  <Members members={addon.adds} />
                )}
              </td>
              <td className="wrapping optional">
                <Members members={addon.overrides} />
              </td>
              <td className="wrapping optional">{runsOn(model, addon)}</td>
              <td className="optional">
                <SourceLink source={addon.source} />
              </td>
            </SelectableRow>
          ))}
        </tbody>
      </table>
      {!scope.filtering && <MemberSearch chains={chains} filtering={false} />}
      {drawing.length > 0 && (
        <p className="muted sketch-renderers">
          Renderer:{' '}
          {firstFew(
            drawing.map(
              (sketch) =>
                `${sketch.renderer?.replace('p5.renderers.', '')} for ${sketchLabel(model, sketch)}`,
            ),
            6,
          )}
          .
        </p>
      )}
    </div>
  );
}

function runsOn(model: Model, addon: Addon): string | undefined {
  const needs = needsIn(model, addon);
  if (!needs) return undefined;
  const { releases, apis } = needs;
  return describeReleases(releases) + (apis.length && mayAdapt(model, addon, needs) ? '; may adapt' : '');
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
