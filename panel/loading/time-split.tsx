import type { ReactNode } from 'react';
import { formatDuration } from '../../trace/durations.ts';
import { SHARE_WORDS, type CriticalPath } from '../../trace/start-up/critical-path.ts';
import { Icon } from '../icon.tsx';

export const CRITICAL_PATH = 'On the critical path: start-up had to wait for this.';

const WORDS = {
  ...SHARE_WORDS,
  downloads: 'scripts: download',
  scripts: 'run',
  setup: 'setup',
  other: 'p5, browser',
  inspector: 'inspector',
};
/** Less is lost in the clock's steps. */
const WORTH_LISTING = 1;

/** Where the time along the critical path went. It is the key to the bars' colours too. */
export function TimeSplit({ path: { shares, downloads } }: { path: CriticalPath }): ReactNode {
  const times = { downloads, ...shares, scripts: shares.scripts - downloads };
  const parts = (Object.keys(times) as (keyof typeof times)[]).filter(
    (part) => times[part] >= WORTH_LISTING || part === 'downloads' || part === 'scripts',
  );
  return (
    <div className="time-split">
      <span className="part" title="The rows with this mark are those that start-up had to wait for.">
        <Icon name="critical" /> Critical path
      </span>
      <span className="stack" aria-hidden="true">
        {parts.map((part) => (
          <span key={part} className={part} style={{ flexGrow: times[part] }} />
        ))}
      </span>
      {parts.map((part) => (
        <span key={part} className="part" title={part === 'downloads' ? undefined : SHARE_WORDS[part]}>
          <span className={`swatch ${part}`} />
          <span className="muted">{WORDS[part]}</span> {formatDuration(times[part])}
        </span>
      ))}
    </div>
  );
}
