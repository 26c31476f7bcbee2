// Reports whatever is thrown and not caught while the page starts up.
import { listen } from '../../link/dom-link.ts';
import { addNew } from '../page/add-new.ts';
import { uncaughtFailure } from '../page/failures.ts';
import type { Patcher, Undo } from '../page/patcher.ts';
import type { EventLog } from './event-log.ts';
import type { StartUpTime } from './start-up-time.ts';

const MAX_THROWS = 50;

interface Needs {
  log: EventLog;
  patcher: Patcher;
  startUp: StartUpTime;
}

export function watchUncaught({ log, patcher, startUp }: Needs): Undo {
  const reported = new Set<string>();
  const onUncaught = patcher.guarded((event: Event) => {
    const failure = reported.size < MAX_THROWS ? uncaughtFailure(event) : undefined;
    if (!failure) return;
    // A handler may throw for every move of the mouse.
    const { url, line, column } = failure.stack?.[0] ?? {};
    const script = document.currentScript?.getAttribute('src');
    if (!addNew(reported, `${failure.reason} ${url}:${line}:${column} ${script}`)) return;
    log.emit({ ...failure, type: 'thrown', encoding: document.characterSet });
  });
  return startUp.during(() =>
    ['error', 'unhandledrejection'].map((name) => listen(window, name, onUncaught)),
  );
}
