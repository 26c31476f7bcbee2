// An addon's members, decorators, renderers and events.
import type { ReactNode } from 'react';
import { groupBy } from '../../trace/collections.ts';
import { describeListener, describeMatches } from '../../trace/footprint/footprint-words.ts';
import { chainId } from '../../trace/footprint/member-chains.ts';
import type { Addon, AddonMember } from '../../trace/model.ts';
import { sketchLabel } from '../../trace/words/wording.ts';
import { SourceLink } from '../parts/links.tsx';
import { usePanel } from '../state/panel-context.ts';
import { Fact } from './details-frame.tsx';

export const MAX_LISTED = 200;

export function FootprintFacts({ addon }: { addon: Addon }): ReactNode {
  const { model } = usePanel();
  const { decorators, listeners, actions } = addon.footprint;
  const overrides = groupBy(addon.overrides, ({ callsThrough }) => callsThrough);
  const renderers = addon.adds.filter(
    ({ path }) =>
      path.startsWith('p5.renderers.') || model.sketches.some(({ renderer }) => renderer === path),
  );
  const memberFact = (label: string, members: AddonMember[] = []): ReactNode => (
    <Fact label={label}>{members.length > 0 && <MemberList addon={addon} members={members} />}</Fact>
  );

  return (
    <>
      {memberFact('Replaces', overrides.get(false))}
      {memberFact('Wraps', overrides.get(true))}
      {memberFact('Replaces or wraps', overrides.get(undefined))}
      <Fact label="Decorators">
        {decorators.slice(0, MAX_LISTED).map((decorator, index) => (
          <div key={index}>
            <SourceLink source={decorator.source}>{decorator.pattern.slice(0, 80)}</SourceLink>{' '}
            <span className="muted">{describeMatches(decorator)}</span>
          </div>
        ))}
      </Fact>
      <Fact label="Renderers">
        {renderers.map(({ path }) => {
          const users = model.sketches.filter(
            ({ runtime, renderer }) => runtime === addon.runtime && renderer === path,
          );
          return (
            <div key={path}>
              {path.replace('p5.renderers.', '')}{' '}
              <span className="muted">
                {users.length
                  ? `used by ${users.map((sketch) => sketchLabel(model, sketch)).join(', ')}`
                  : 'not in use'}
              </span>
            </div>
          );
        })}
      </Fact>
      <Fact label="Listens for">
        {listeners.slice(0, MAX_LISTED).map((listener, index) => (
          <div key={index}>
            <SourceLink source={listener.source}>{listener.event}</SourceLink> on {listener.target}{' '}
            <span className={listener.state === 'left' ? 'state rejected' : 'muted'}>
              {describeListener(listener)}
            </span>
          </div>
        ))}
      </Fact>
      <Fact label="Actions">
        {actions.slice(0, MAX_LISTED).map(({ name, defined, source }, index) => (
          <div key={index}>
            <SourceLink source={source}>{name}</SourceLink>{' '}
            <span className="muted">
              {defined ? 'the sketch defines it' : 'the sketch does not define it'}
            </span>
          </div>
        ))}
      </Fact>
      {[...groupBy(addon.adds, ({ on }) => on)].map(([on, members]) => (
        <Fact key={on ?? 'p5'} label={on ? `Adds to the ${on}` : 'Adds'}>
          <MemberList addon={addon} members={members} />
        </Fact>
      ))}
    </>
  );
}

/** A member that is this addon's alone opens its source. Any other opens its chain of owners. */
function MemberList({ addon, members }: { addon: Addon; members: AddonMember[] }): ReactNode {
  const { scope, select } = usePanel();
  const matchesFirst = members.toSorted(
    (a, b) => Number(scope.matches(b.path)) - Number(scope.matches(a.path)),
  );
  return (
    <ul className="members">
      {matchesFirst.slice(0, MAX_LISTED).map((member, index) => (
        <li key={index}>
          {addon.overrides.includes(member) ? (
            <>
              <button
                className="link"
                title="Show its owners"
                onClick={() => select({ kind: 'member', id: chainId(addon, member.path) })}
              >
                {member.path}
              </button>
              {member.on && <span className="muted"> on the {member.on}</span>}
            </>
          ) : (
            <SourceLink source={member.source}>{member.path}</SourceLink>
          )}
        </li>
      ))}
      {members.length > MAX_LISTED && (
        <li className="muted">and {members.length - MAX_LISTED} more: use the filter to find one</li>
      )}
    </ul>
  );
}
