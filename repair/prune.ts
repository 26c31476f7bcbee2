// Drops the edits that a repair turns out not to need.
import type { Proposal } from '../trace/findings/proposal.ts';
import type { NameTable } from '../trace/names/name-table.ts';
import { changeFor } from './change.ts';
import { followLine } from './diff.ts';
import { applyEdits, type SketchFiles } from './edit.ts';
import { lossBetween, type Run } from './judge.ts';
import type { Reruns, State, Step } from './reruns.ts';

export async function prune<R extends Run>(
  repaired: State<R>,
  first: State<R>,
  names: NameTable,
  reruns: Reruns<R>,
): Promise<State<R>> {
  let best = repaired;
  // The last edit is needed: the page did not run before it.
  for (const { proposal, sentence } of repaired.steps.slice(0, -1)) {
    const fewer = replay(
      first.files,
      best.steps.filter((step) => step.proposal !== proposal),
      names,
    );
    const result = fewer && (await reruns.run(fewer.files, `Is this needed? ${sentence}`));
    if (!fewer || !result || 'failure' in result || result.verdict.complaints.length) continue;
    const changesP5 = fewer.steps.some((step) => step.proposal.kind === 'change-p5');
    if (!lossBetween(first.run, result.run, changesP5)) best = { ...result, steps: fewer.steps };
  }
  return best;
}

function replay<R extends Run>(
  original: SketchFiles,
  steps: Step<R>[],
  names: NameTable,
): Pick<State<R>, 'files' | 'steps'> | undefined {
  const replayed = { files: original, steps: [] as Step<R>[] };
  for (const step of steps) {
    const proposal = withLinesOf(replayed.files, step.proposal, step.on.files);
    const change = changeFor(proposal, replayed.files, { model: step.on.run.model, names });
    if ('declined' in change) return undefined;
    replayed.files = applyEdits(replayed.files, change.edits);
    replayed.steps.push({ ...step, sentence: change.step });
  }
  return replayed;
}

function withLinesOf(files: SketchFiles, proposal: Proposal, madeFor: SketchFiles): Proposal {
  if (!('url' in proposal)) return proposal;
  const [from = '', to = ''] = [madeFor, files].map(
    (all) => all.find(({ url }) => url === proposal.url)?.text,
  );
  if ('lines' in proposal) {
    return { ...proposal, lines: proposal.lines.map((line) => followLine(from, to, line)) };
  }
  return 'line' in proposal ? { ...proposal, line: followLine(from, to, proposal.line) } : proposal;
}
