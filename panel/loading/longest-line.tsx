import { Fragment, type ReactNode } from 'react';
import type { LongPart } from '../../trace/start-up/longest.ts';
import { formatDuration } from '../../trace/words/durations.ts';
import { usePanel } from '../state/panel-context.ts';

/** In a low panel, the rows that matter may all be out of sight. */
export function LongestLine({ parts }: { parts: LongPart[] }): ReactNode {
  const { select } = usePanel();
  if (!parts.length) return null;
  return (
    <span className="longest">
      Longest:{' '}
      {parts.map(({ row, name, time }, position) => (
        <Fragment key={row + name}>
          {position > 0 && ', '}
          <button className="link" title="Show its row" onClick={() => select({ kind: 'span', id: row })}>
            {name}
          </button>{' '}
          <span className="time">{formatDuration(time)}</span>
        </Fragment>
      ))}
      .{' '}
    </span>
  );
}
