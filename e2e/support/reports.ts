// The report that `check` would give, and what tests ask of one.
import { buildReport } from '../../cli/report.ts';
import { examine } from '../../trace/examine.ts';

export async function reportOf(logs) {
  const { model, findings } = await examine(logs);
  return { ...buildReport(model, findings, [], []), model };
}

export const drawn = ({ sketches }) =>
  sketches.length > 0 && sketches.every(({ firstFrame }) => firstFrame !== null);
export const settled = (report) => drawn(report) && report.spans.every(({ state }) => state !== 'pending');

/** The findings, but for those that are true of most addons. */
export const withoutNotes = ({ findings }) =>
  findings.filter(({ code }) => code !== 'core-override' && code !== 'naming');
/** Each of them as `severity code`. */
export const verdicts = (report) => withoutNotes(report).map(({ severity, code }) => `${severity} ${code}`);
export const found = (code) => (report) => report.findings.some((finding) => finding.code === code);
/** True once the page's clock has run on for so long after the first frame. */
export const drawnFor = (milliseconds) => (report) =>
  drawn(report) &&
  report.model.now > Math.max(...report.sketches.map(({ firstFrame }) => firstFrame)) + milliseconds;

export const userAddons = (report) => report.addons.filter(({ core }) => !core);
export const fileAndLine = (source) => /[^/]*?:\d+(?=:\d+$)|[^/]*$/.exec(source)[0];

/** The spans of the kinds asked for, as `parent > name detail [addon]: state`, without p5's own hooks. */
export function outline(report, ...kinds) {
  const core = new Set(report.addons.filter((addon) => addon.core).map(({ name }) => name));
  return report.spans
    .filter(
      ({ kind, addon }) => (!kinds.length || kinds.includes(kind)) && !(kind === 'hook' && core.has(addon)),
    )
    .map(({ kind, name, detail, addon, state, parent }) => {
      const words = [
        name,
        kind === 'load' && detail?.replace(/\?.*/, ''),
        addon && !core.has(addon) && `[${addon}]`,
      ];
      return `${parent === undefined ? '' : `${report.spans[parent].name} > `}${words.filter(Boolean).join(' ')}: ${state}`;
    });
}

/** For the message of a failure. */
export const summaryOf = (report) =>
  [
    ...outline(report),
    ...report.findings.map(({ severity, code, message }) => `${severity} ${code}: ${message}`),
    ...report.notes,
  ].join('\n');
