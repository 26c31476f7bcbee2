import type { CauseTracker } from './cause-tracker.ts';
import type { EventLog } from './event-log.ts';
import type { PageFiles } from './page-files.ts';
import type { Patcher } from './patcher.ts';
import type { PromiseWatch } from './promise-watch.ts';
import type { Requests } from './requests.ts';
import type { Spans } from './spans.ts';
import type { StartUpTime } from './start-up-time.ts';
import type { TrialRunner } from './trial/trial-runner.ts';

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
