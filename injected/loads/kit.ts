import type { Kit } from '../stages/kit.ts';
import type { CauseTracker } from './cause-tracker.ts';
import type { Requests } from './requests.ts';

/** The page's requests are followed once, however many copies of p5 it has. */
export interface LoadKit extends Kit {
  causes: CauseTracker;
  requests: Requests;
}
