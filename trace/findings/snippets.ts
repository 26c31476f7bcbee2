// Which of a finding's proposals is shown as code.
import type { Model } from '../model.ts';
import { sentences } from '../words/wording.ts';
import type { Finding } from './finding.ts';
import type { Proposal } from './proposal.ts';

export const keyOf = (proposal: Proposal): string => JSON.stringify(proposal);

/** What its fix says to do. To remove a tag takes no code. */
export function proposalToShow({
  proposals: [first] = [],
  snippet: own,
  isGuessing,
}: Finding): Proposal | undefined {
  return own === undefined && !isGuessing && first?.kind !== 'remove-tag' ? first : undefined;
}

export function withSnippet({ documents }: Model, finding: Finding): Finding {
  const proposal = proposalToShow(finding);
  const made =
    proposal && documents.flatMap(({ snippets }) => snippets).find(({ key }) => key === keyOf(proposal));
  if (!made) return finding;
  return {
    ...finding,
    snippet: made.code,
    fix: sentences(finding.fix, made.declined && `No code is offered. ${made.declined}`),
  };
}
