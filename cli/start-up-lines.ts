// The readable report's Loading and Start-up sections.
import { indexById } from '../trace/collections.ts';
import type { Model } from '../trace/model.ts';
import { bestChange, describeSaving } from '../trace/start-up/best-change.ts';
import { criticalPath, SHARE_WORDS, SHARES } from '../trace/start-up/critical-path.ts';
import { longestParts } from '../trace/start-up/longest.ts';
import { nameGroup, rowsOf, summaryOf, type Row } from '../trace/start-up/rows.ts';
import { describeFile, describePhases, timeTaken } from '../trace/start-up/script-phases.ts';
import { withoutCoreHooks } from '../trace/start-up/span-tree.ts';
import { startUpsOf } from '../trace/start-up/start-up.ts';
import { describeStartUp } from '../trace/start-up/status.ts';
import { formatDuration } from '../trace/words/durations.ts';
import { sketchLabel, STATE_WORDS } from '../trace/words/wording.ts';
import { table } from './terminal-text.ts';

const MAX_ROWS = 60;
const MAX_DETAIL = 70;
const MAX_REASON = 200;
const MAX_INDENTS = 8;

const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;
const inBrackets = (text: string | number | undefined): string => (text ? ` (${text})` : '');

export function spanLines(model: Model): string[] {
  const addons = indexById(model.addons);
  const core = new Set(model.addons.filter((addon) => addon.core).map(({ id }) => id));
  const all = rowsOf(withoutCoreHooks(model.spans, core));
  if (!all.length) return [];
  // What failed or is stuck is never among the rows that are cut.
  let spare = MAX_ROWS;
  const shown = all.filter(
    ({ span, group }, index) =>
      index < MAX_ROWS || ((group ? summaryOf(group.members) : span).state !== 'fulfilled' && spare-- > 0),
  );

  // The page's scripts are the same for each of its sketches.
  const firstOfEach = new Map(
    startUpsOf(model)
      .toReversed()
      .map((startUp) => [startUp.document, startUp]),
  );
  const scriptTimes = new Map(
    [...firstOfEach.values()].flatMap((startUp) => [...criticalPath(model, startUp).scriptTimes]),
  );
  const cellsOf = ({ span, group, depth }: Row): string[] => {
    const indent = '  '.repeat(Math.min(depth, MAX_INDENTS));
    if (group) {
      const { start, end, state, note } = summaryOf(group.members);
      const what = indent + shorten(nameGroup(group), MAX_DETAIL) + inBrackets(note);
      return [formatDuration(start), formatDuration((end ?? model.now) - start), STATE_WORDS[state], what];
    }
    const label =
      span.kind === 'hook' ? `${addons.get(span.addon ?? '')?.name ?? 'unknown'} hook` : span.name;
    const detail = span.kind !== 'script' && span.detail ? ` ${span.detail}` : '';
    const facts = [span.status, describeFile(span), span.detail && describePhases(model, span)];
    const outcome = span.reason
      ? `: ${shorten(span.reason, MAX_REASON)}`
      : inBrackets(facts.filter(Boolean).join('; '));
    return [
      formatDuration(span.start),
      formatDuration(scriptTimes.get(span.id) ?? timeTaken(span, model.now)),
      STATE_WORDS[span.state],
      indent + shorten(label + detail, MAX_DETAIL) + outcome,
    ];
  };
  const cut =
    all.length > shown.length ? [`  and ${all.length - shown.length} more; --json lists them all`] : [];
  return [...table([['start', 'took', 'state', 'what'], ...shown.map(cellsOf)], [0, 1]), ...cut];
}

export function startUpLines(model: Model): string[] {
  const lines = startUpsOf(model).flatMap((startUp) => {
    const path = criticalPath(model, startUp);
    const longest = (startUp.state === 'done' ? longestParts(model, path) : []).map(
      ({ name, time }) => `${shorten(name, MAX_DETAIL)} ${formatDuration(time)}`,
    );
    const label =
      startUp.sketch && model.sketches.length > 1 ? `${sketchLabel(model, startUp.sketch)}: ` : '';
    const split = SHARES.map((share) => `${SHARE_WORDS[share]} ${formatDuration(path.shares[share])}`);
    const change = bestChange(model, startUp);
    return [
      label + describeStartUp(model, startUp),
      `Critical path: ${split.join(', ')}.`,
      ...(longest.length ? [`Longest: ${longest.join(', ')}.`] : []),
      ...(change ? [`To save ${describeSaving(change)}: ${change.advice}`] : []),
    ];
  });
  return table(lines.map((line) => [line]));
}
