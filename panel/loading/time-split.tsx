import type { ReactNode } from 'react';
import { SHARE_WORDS, type CriticalPath } from '../../trace/start-up/critical-path.ts';
import { formatDuration } from '../../trace/words/durations.ts';
import { Icon } from '../parts/icon.tsx';

export const CRITICAL_PATH = 'On the critical path: start-up had to wait for this.';

const WORDS = {
  ...SHARE_WORDS,
  downloads: 'download',
  compiling: 'compile',
  scripts: 'run',
  setup: 'setup',
  other: 'p5, browser',
  inspector: 'inspector',
};
const TITLES = {
  ...SHARE_WORDS,
  scripts: 'Running the scripts',
  downloads: "Waiting for the scripts' files",
  compiling: 'A large script has come and has its turn, and the browser gets it ready',
  inspector: "The inspector's own work. It is left out of the rows' times.",
};
/** In milliseconds, and as a part of the whole. */
const WORTH_LISTING = { time: 1, part: 0.02 };

/** Where the time along the critical path went. It is the key to the bars' colours too. */
export function TimeSplit({ path: { shares, downloads, compiling } }: { path: CriticalPath }): ReactNode {
  const times = { downloads, compiling, ...shares, scripts: shares.scripts - downloads - compiling };
  const whole = Object.values(times).reduce((sum, time) => sum + time);
  const least = Math.max(WORTH_LISTING.time, WORTH_LISTING.part * whole);
  const parts = (Object.keys(times) as (keyof typeof times)[]).filter(
    (part) =>
      times[part] >= least ||
      (part === 'inspector' && times[part] > 0) ||
      part === 'downloads' ||
      part === 'scripts',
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
        <span key={part} className="part" title={TITLES[part]}>
          <span className={`swatch ${part}`} />
          <span className="muted">{WORDS[part]}</span> {formatDuration(times[part])}
        </span>
      ))}
    </div>
  );
}
