import { groupBy } from '../collections.ts';
import type { Model } from '../model.ts';
import { plural, sentences } from '../words/wording.ts';
import type { Finding, RankedRule, Severity } from './finding.ts';
import { withSnippet } from './snippets.ts';
import { withHowToMap } from './unmapped-places.ts';

const modules = import.meta.glob<{ rule?: RankedRule }>(['./*.ts', '!./*.test.ts', '!./manual.ts'], {
  eager: true,
});
/** Every file in this folder that exports a `rule`. */
export const RULES = Object.values(modules)
  .flatMap(({ rule }) => rule ?? [])
  .sort((a, b) => a.rank - b.rank);
const WORST_FIRST: Severity[] = ['error', 'warning', 'info'];
const MOST_TOLD = 2;

const worstFirst = (a: Finding, b: Finding): number =>
  WORST_FIRST.indexOf(a.severity) - WORST_FIRST.indexOf(b.severity);

export function diagnose(model: Model): Finding[] {
  const findings = RULES.reduce<Finding[]>((earlier, { find }) => earlier.concat(find(model, earlier)), []);
  const consequences = groupBy(findings, ({ cause }) => cause);
  return (consequences.get(undefined) ?? [])
    .map((root) => withSnippet(model, withConsequences(root, consequences.get(root))))
    .map((finding) => withHowToMap(model, finding))
    .sort(worstFirst);
}

/** A cause is as grave as the worst that came of it. */
function withConsequences(root: Finding, consequences: Finding[] = []): Finding {
  if (!consequences.length) return root;
  const more = consequences.length - MOST_TOLD;
  return {
    ...root,
    severity: [root, ...consequences].toSorted(worstFirst)[0]?.severity ?? root.severity,
    message: sentences(
      root.message,
      ...consequences.slice(0, MOST_TOLD).map(({ message }) => message),
      more > 0 && `${plural(more, 'more error')} followed.`,
    ),
    explains: [root, ...consequences].flatMap(({ explains }) => explains ?? []),
  };
}
