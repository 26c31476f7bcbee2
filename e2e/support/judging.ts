import { expect } from 'vitest';
import { drawnFor, found, settled, verdicts, withoutNotes } from './reports.ts';

/** `reportOn(files, isReady)` gives a page's report, from a browser or from a recording. */
export function judging(reportOn) {
  async function record(files, isReady = settled) {
    const report = await reportOn(files, isReady);
    expect(report.notes).toEqual([]);
    return report;
  }

  /** The page's one finding. */
  async function only(files, verdict, isReady = found(verdict.split(' ')[1])) {
    const report = await record(files, isReady);
    expect(verdicts(report)).toEqual([verdict]);
    return withoutNotes(report)[0];
  }

  async function expectHealthy(files) {
    const report = await record(files, (report) => settled(report) && drawnFor(900)(report));
    expect(withoutNotes(report)).toEqual([]);
    return report;
  }

  return { record, only, expectHealthy };
}
