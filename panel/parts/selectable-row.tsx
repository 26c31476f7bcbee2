import type { ReactNode } from 'react';
import type { Addon } from '../../trace/model.ts';
import { usePanel } from '../state/panel-context.ts';
import { Icon } from './icon.tsx';

interface Props {
  addon: Addon | undefined;
  /** The first cell of a row that has no addon. */
  fallback?: ReactNode;
  children: ReactNode;
}

/** A table row that begins with an addon's name, and selects that addon. */
export function SelectableRow({ addon, fallback, children }: Props): ReactNode {
  const { selectedAddon, select } = usePanel();
  const selected = addon !== undefined && addon.id === selectedAddon;
  return (
    <tr
      className={selected ? 'selected' : undefined}
      onClick={() => select(addon && { kind: 'addon', id: addon.id })}
    >
      <th scope="row" title={addon?.name}>
        {addon ? (
          <button className="plain" aria-pressed={selected}>
            {addon.error !== undefined && (
              <span className="state rejected" role="img" aria-label="threw an error">
                <Icon name="error" />
              </span>
            )}
            {addon.name}
          </button>
        ) : (
          fallback
        )}
      </th>
      {children}
    </tr>
  );
}
