import type { ReactNode } from 'react';
import { plural } from '../../trace/words/wording.ts';
import { Icon } from '../parts/icon.tsx';
import type { FindingGroups } from './use-finding-groups.ts';

/** Counts the findings, since the strip may scroll, and puts them away, since a docked panel is low. */
export function FindingsToggle({
  groups: { main, hidden, toggleHidden },
}: {
  groups: FindingGroups;
}): ReactNode {
  if (!main.length) return null;
  return (
    <button
      className="flat"
      title={hidden ? 'Show the findings' : 'Hide the findings, to make room'}
      aria-expanded={!hidden}
      onClick={toggleHidden}
    >
      <Icon name={hidden ? 'collapsed' : 'expanded'} /> {plural(main.length, 'finding')}
    </button>
  );
}
