// Pages down the side, p5 builds along the top.
import { distinct } from '../trace/collections.ts';
import type { Finding } from '../trace/findings/finding.ts';
import { firstFew } from '../trace/words/wording.ts';
import { colours, table } from './terminal-text.ts';

export interface Outcome {
  page: string;
  p5?: string;
  /** Absent if the page could not be checked. */
  findings?: Finding[];
}

export function compatibilityTable(outcomes: Outcome[]): string {
  const [pages, builds] = [
    distinct(outcomes.map(({ page }) => page)),
    distinct(outcomes.map(({ p5 }) => p5)),
  ];
  const rows = pages.map((page) => [
    page,
    ...builds.map((p5) => cell(outcomes.find((outcome) => outcome.page === page && outcome.p5 === p5))),
  ]);
  const head = ['page', ...builds.map((p5) => (p5 === undefined ? 'result' : `p5 ${p5}`))];
  return `${[colours.bold(builds.length > 1 ? 'Compatibility' : 'Summary'), ...table([head, ...rows])].join('\n')}\n`;
}

function cell(outcome: Outcome | undefined): string {
  if (!outcome?.findings) return 'not checked';
  for (const severity of ['error', 'warning']) {
    const codes = distinct(
      outcome.findings.flatMap((finding) => (finding.severity === severity ? finding.code : [])),
    );
    if (codes.length) return `${severity}: ${firstFew(codes, 2)}`;
  }
  return 'ok';
}
