import { distinct, groupBy } from '../collections.ts';
import { describeSource } from '../files/file-names.ts';
import { fileAt, titleOf, type PageFile } from '../files/page-files.ts';
import type { Model, PageDocument } from '../model.ts';
import type { Finding, RankedRule } from './finding.ts';

type StageCall = PageDocument['stageCalls'][number];

export const rule: RankedRule = { rank: 360, find: ranTwice };

export function ranTwice(model: Model, earlier: readonly Finding[]): Finding[] {
  if (earlier.some(({ code, severity }) => code.startsWith('duplicate-') && severity !== 'info')) return [];
  return model.documents.flatMap(({ id: document, stageCalls }) => {
    // The sketch may call its own setup to start afresh, and a page may remove one sketch to make another.
    const unasked = stageCalls.filter(({ stack }) =>
      /^(p5|library)$/.test(fileAt(model, stack[0])?.role ?? ''),
    );
    const removedBefore = (at: number): number =>
      model.sketches.filter(({ removeCall }) => (removeCall?.at ?? Infinity) <= at).length;
    const repeats = [
      ...groupBy(unasked, ({ name, sketch, at }) => `${name} ${sketch ?? removedBefore(at)}`).values(),
    ].filter(({ length }) => length > 1);
    // Whoever runs preload twice usually runs setup twice too.
    const [calls] = repeats;
    return calls?.[0]
      ? describe(model, document, distinct(repeats.flat().map(({ name }) => name)), calls)
      : [];
  });
}

function describe(model: Model, document: string, stages: string[], calls: StageCall[]): Finding {
  const callers = calls.map((call) => callerOf(model, call));
  const libraries = distinct(
    calls
      .map(({ stack }) => fileAt(model, stack[0]))
      .flatMap((file) => (file?.role === 'library' ? file : [])),
  );
  const [first, ...later] = callers.map(({ words }) => words);
  const sketches = model.sketches.filter((sketch) => sketch.document === document);
  return {
    code: 'ran-twice',
    severity: 'warning',
    addons: distinct(callers.flatMap(({ file }) => file?.addon?.id ?? [])),
    message: `${stages.join(' and ')} ran ${calls.length === 2 ? 'twice' : `${calls.length} times`}: called first by ${first}, then by ${distinct(later).join(', then by ')}.`,
    fix:
      !libraries.length && sketches.length > 1 && !calls[0]?.sketch
        ? 'The page makes two sketches from the same functions. Keep one new p5(), or none: p5 starts a global sketch by itself.'
        : libraries.length
          ? `Only one of them should run the sketch. Remove the tag of ${libraries.map(({ name }) => name).join(' or ')}${libraries.length > 1 ? ', whichever' : ' if'} the sketch does not need${libraries.length > 1 ? '' : ' it'}.`
          : 'This p5 runs setup whenever its preload counter comes back to zero. Use p5 1.11, or start no counted load after preload.',
    proposals: libraries.map(({ url }) => ({ kind: 'remove-tag', url })),
  };
}

function callerOf(model: Model, { stack }: StageCall): { words: string; file?: PageFile } {
  const frame = stack.find((source) => fileAt(model, source)?.role !== 'p5');
  const file = fileAt(model, frame);
  if (!frame || !file) return { words: 'p5' };
  const who = file.role === 'library' ? `${titleOf(file)} (${describeSource(frame)})` : describeSource(frame);
  return { file, words: frame === stack[0] ? who : `p5, set off by ${who}` };
}
