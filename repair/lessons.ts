// What the runs have shown about a fault that no rule knows.
import type { NameTable } from '../trace/names/name-table.ts';
import { suspectsIn } from './candidates.ts';
import { applyEdits } from './edit.ts';
import type { Run } from './judge.ts';
import { SketchPage } from './page/context.ts';
import { removal } from './page/tags.ts';
import type { Reruns, State, Step } from './reruns.ts';

/** For an edit of the tags that was needed for a repair. */
export function lessonOf<R extends Run>({ proposal, on }: Step<R>, names: NameTable): string | undefined {
  const sketch = new SketchPage(on.files, { model: on.run.model, names });
  const titleAt = (url: string): string | undefined => {
    const tag = sketch.tags.find((candidate) => candidate.url === url);
    return tag && sketch.titleOf(tag);
  };
  if (proposal.kind === 'move-tag') {
    return `The sketch runs when ${titleAt(proposal.below)} comes before ${titleAt(proposal.url)}.`;
  }
  if (proposal.kind === 'change-p5' && sketch.hasWorkingP5 && sketch.version) {
    return `The sketch runs on p5 ${proposal.version}, and not on ${sketch.version}.`;
  }
  if (proposal.kind !== 'remove-tag') return undefined;
  const title = titleAt(proposal.url);
  // A second copy has gone, and the library has not.
  if (sketch.libraries.filter((library) => library.title === title).length !== 1) return undefined;
  const [other, ...more] = suspectsIn(sketch, on.run.model, on.verdict).filter(
    (suspect) => suspect.title !== title,
  );
  return other && !more.length
    ? `The sketch runs with ${other.title}, but not with ${title} as well.`
    : `The sketch runs without ${title}.`;
}

/** Takes each of two suspects off the page, only to see whether the error needs both. Neither run is offered as a repair. */
export async function probePair<R extends Run>(
  { files, run, verdict }: State<R>,
  names: NameTable,
  reruns: Reruns<R>,
): Promise<string | undefined> {
  const sketch = new SketchPage(files, { model: run.model, names });
  const suspects = suspectsIn(sketch, run.model, verdict);
  const pair = suspects.length ? suspects : sketch.libraries;
  if (pair.length === 1 && sketch.libraries.length === 2) {
    pair.push(...sketch.libraries.filter((other) => other !== pair[0]));
  }
  if (pair.length !== 2) return undefined;

  const signsOf = ({ model, findings }: Run): string[] => [
    ...model.throws.map(({ reason }) => reason),
    ...findings.flatMap(({ severity, code }) => (severity === 'info' ? [] : code)),
  ];
  const [sign] = signsOf(run);
  if (!sign || !suspects.length) return undefined;
  for (const { tag, title } of pair) {
    const without = applyEdits(files, [removal(files[0], tag)]);
    const result = await reruns.run(without, `Does it fail in the same way without ${title}?`);
    if (!result || 'failure' in result || signsOf(result.run).includes(sign)) return undefined;
  }
  return `It fails in this way only with both of these: ${pair.map(({ title }) => title).join(' and ')}.`;
}
