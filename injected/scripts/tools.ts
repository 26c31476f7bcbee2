import type { CauseTracker } from '../loads/cause-tracker.ts';
import type { EventLog } from '../log/event-log.ts';
import type { PageFiles } from './page-files.ts';
import type { Patcher } from '../page/patcher.ts';
import type { PromiseWatch } from '../page/promise-watch.ts';
import type { Requests } from '../loads/requests.ts';
import type { Spans } from '../log/spans.ts';
import type { StartUpTime } from '../log/start-up-time.ts';
import type { TrialRunner } from '../trial/trial-runner.ts';

/** What every part of one document's recorder shares. */
export interface Tools {
  log: EventLog;
  patcher: Patcher;
  promises: PromiseWatch;
  spans: Spans;
  causes: CauseTracker;
  requests: Requests;
  files: PageFiles;
  startUp: StartUpTime;
  trials: TrialRunner;
}
