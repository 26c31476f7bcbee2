import type { PageFile } from '../files/page-files.ts';
import type { Proposal } from '../findings/proposal.ts';

/** Why something was thrown, and what to do about it. */
export interface Explanation {
  why?: string;
  fix: string;
  /** The files that have a part in it, culprit first. */
  involves?: PageFile[];
  proposals?: Proposal[];
  /** Worth a trial, but not to be shown as the fix. */
  guesses?: Proposal[];
}
