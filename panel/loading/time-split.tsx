import type { ReactNode } from 'react';
import { formatDuration } from '../../trace/durations.ts';
import { SHARE_WORDS, SHARES, type CriticalPath } from '../../trace/start-up/critical-path.ts';
import { Icon } from '../icon.tsx';

export const CRITICAL_PATH = 'On the critical path: start-up had to wait for this.';

/** Where the time along the critical path went. */
export function TimeSplit({ path: { shares } }: { path: CriticalPath }): ReactNode {
  return (
    <div className="time-split">
      <span className="part" title="The rows with this mark are those that start-up had to wait for.">
        <Icon name="critical" /> Critical path
      </span>
      <span className="stack" aria-hidden="true">
        {SHARES.map((share) => (
          <span key={share} className={share} style={{ flexGrow: shares[share] }} />
        ))}
      </span>
      {SHARES.map((share) => (
        <span key={share} className="part">
          <span className={`swatch ${share}`} />
          <span className="muted">{SHARE_WORDS[share]}</span> {formatDuration(shares[share])}
        </span>
      ))}
    </div>
  );
}
