import type { EventLog } from '../log/event-log.ts';
import type { Spans } from '../log/spans.ts';
import type { StartUpTime } from '../log/start-up-time.ts';
import type { Moment } from '../page/moment.ts';
import type { Patcher } from '../page/patcher.ts';
import type { PromiseWatch } from '../page/promise-watch.ts';
import type { PageFiles, Place } from './page-files.ts';

export interface FinishedScript {
  url: string;
  element?: HTMLScriptElement;
  span?: number;
  error?: string;
}

/** What every part of one document's recorder may ask for. */
export interface Tools {
  log: EventLog;
  patcher: Patcher;
  promises: PromiseWatch;
  spans: Spans;
  files: PageFiles;
  startUp: StartUpTime;
  /** A script has run, or with no arguments one is about to. */
  scriptBoundary: Moment<[script?: FinishedScript, place?: Place]>;
}
