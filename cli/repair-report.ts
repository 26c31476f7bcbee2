// A repair, for programs and for people.
import { hunksOf, type ChangedFile } from '../repair/diff.ts';
import { MOST_RUNS, MOST_SECONDS } from '../repair/search.ts';
import { plural } from '../trace/words/wording.ts';
import type { PageRepair } from './repair-page.ts';
import { colours, printable } from './terminal-text.ts';
import type { Written } from './write-repair.ts';

const MAX_OUTCOME = 200;

/** Programs rely on these fields: add to them, and never change or remove one. */
export interface ReportedRepair extends Pick<
  PageRepair,
  'state' | 'steps' | 'runs' | 'remaining' | 'learnt' | 'tried' | 'declined' | 'stopped' | 'notes'
> {
  /** Each changed file, whole. */
  files: { path: string; text: string }[];
  written?: Written[];
}

export function reportRepair(repair: PageRepair, written?: Written[]): ReportedRepair {
  const { state, steps, changed, runs, remaining, learnt, tried, declined, stopped, notes } = repair;
  const files = changed.map(({ path, text }) => ({ path, text }));
  return { state, steps, files, runs, remaining, learnt, tried, declined, stopped, notes, written };
}

/** `closing` says what became of the files. */
export function readableRepair(repair: PageRepair, closing: string[]): string {
  const { state, steps, changed, learnt, remaining, tried, declined, notes } = repair;
  const indented = (lines: string[], depth: number = 2): string[] =>
    lines.map((line) => ' '.repeat(depth) + printable(line));
  const list = (title: string, lines: string[]): string[] =>
    lines.length ? [`  ${title}`, ...indented(lines, 4)] : [];
  const short = (text: string): string =>
    text.length > MAX_OUTCOME ? `${text.slice(0, MAX_OUTCOME - 1)}…` : text;
  const failed =
    state === 'verified' ? [] : tried.flatMap(({ step, outcome }) => [step, `  → ${short(outcome)}`]);
  const blocks = [
    [
      colours.bold('Repair'),
      `  ${headline(repair)}`,
      ...indented(steps.map((step, at) => `${at + 1}. ${step}`)),
      ...indented(learnt),
    ],
    ...changed.map(diffLines),
    list('Still wrong:', state === 'partial' ? remaining : []),
    list('Not safe to do:', state === 'verified' || repair.isBuilt ? [] : declined),
    list('Tried:', failed),
    indented([...notes, ...closing]),
  ];
  return `\n${blocks.flatMap((lines) => (lines.length ? lines.join('\n') : [])).join('\n\n')}\n`;
}

function headline({ state, runs, steps, stopped, isBuilt, declined }: PageRepair): string {
  if (isBuilt) return `${colours.red('none')}. ${declined.join(' ')}`;
  const reruns = plural(runs, 'rerun');
  const edits = steps.length === 1 ? 'this edit' : 'these edits';
  const limit = stopped
    ? ` The search stopped at its limit of ${stopped === 'runs' ? `${MOST_RUNS} reruns` : `${MOST_SECONDS} s`}.`
    : '';
  switch (state) {
    case 'not-needed':
      return `${colours.green('not-needed')}: there is no error and no warning.`;
    case 'verified':
      return `${colours.green('verified')}: with ${edits} the sketch runs, with no error or warning (${reruns}).`;
    case 'partial':
      return `${colours.yellow('partial')}: with ${edits} one fault is gone, but not all (${reruns}).${limit}`;
    case 'none':
      return `${colours.red('none')}: ${runs ? `no edit that was tried makes the sketch run cleanly (${reruns})` : 'the inspector knows no edit to try for this'}.${limit}`;
  }
}

function diffLines(file: ChangedFile): string[] {
  const paint = { '+': colours.green, '-': colours.red, ' ': String };
  const lines = hunksOf(file).flatMap(({ header, lines: rows }) => [
    colours.cyan(header),
    ...rows.map(({ sign, text }) => paint[sign](sign + text.split('\t').map(printable).join('\t'))),
  ]);
  const name = printable(file.path);
  return [colours.bold(`--- ${name}`), colours.bold(`+++ ${name}`), ...lines];
}
