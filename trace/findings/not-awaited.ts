import type { Model, Sketch, Span } from '../model.ts';
import { indexOf, type SpanIndex } from '../start-up/span-index.ts';
import { nameAndPlace, nameSpan } from '../start-up/span-words.ts';
import { startUpsOf } from '../start-up/start-up.ts';
import { similarCalls, writtenCall } from '../start-up/written-calls.ts';
import { firstFew, sentences } from '../words/wording.ts';
import { dataOf, explainedBy, type Finding, type RankedRule } from './finding.ts';
import type { Proposal } from './proposal.ts';

// A promise that is awaited soon after start-up should not flash a warning first.
const GRACE = 500;

export const rule: RankedRule = { rank: 430, find: notAwaited };

export function notAwaited(model: Model, earlier: readonly Finding[]): Finding[] {
  const index = indexOf(model);
  const explained = explainedBy(earlier);
  return startUpsOf(model).flatMap(({ sketch, state, end }) => {
    if (!sketch || state === 'waiting' || state === 'idle') return [];
    const dropped = index
      .ofSketch(sketch)
      .filter((span) => span.start <= end && !explained.has(span.id) && isForgotten(model, span));
    const overdue = state === 'failed' || model.now - end >= GRACE;
    const finding =
      outrunSetup(index, sketch) ?? (overdue ? describeDropped(model, sketch, dropped) : undefined);
    return finding ? { ...finding, withholds: dataOf(sketch) } : [];
  });
}

function isForgotten(model: Model, load: Span): boolean {
  const index = indexOf(model);
  const parent = index.span(load.parent);
  if (load.promise !== 'dropped' || load.callbacks || !parent || parent.kind === 'load') return false;
  const written = writtenCall(model, load);
  if ((written ? [written] : similarCalls(model, load)).some(({ use }) => use === 'later')) return false;
  // Any function may be called for what it does. Only from a loader is the result the point.
  const isLoader = /^load($|[^a-z])/.test(load.name) && (index.isCore(load) || written?.use !== 'dropped');
  return isLoader || written?.target !== undefined;
}

function describeDropped(model: Model, sketch: Sketch, loads: Span[]): Finding | undefined {
  const index = indexOf(model);
  const [first, ...more] = loads;
  const parent = index.span(first?.parent);
  if (!first || !parent) return undefined;
  const target = writtenCall(model, first)?.target;
  const finding: Omit<Finding, 'fix'> = {
    code: 'not-awaited',
    severity: 'warning',
    addons: index.addonsBehind(first).reverse(),
    message: sentences(
      `Nothing awaits ${nameAndPlace(index, first)}, so ${target ?? 'the sketch'} ${target ? 'holds' : 'gets'} a promise in place of the result.`,
      more.length > 0 &&
        `The same goes for ${firstFew(
          more.map((load) => nameSpan(index, load)),
          3,
        )}.`,
    ),
    evidence: { kind: 'span', id: first.id },
  };
  if (index.apiOf(sketch) === 1) {
    return {
      ...finding,
      fix: 'p5 1.x waits for no promise. Use .then, or pass it to loadPromiseAsync of p5.load.js in preload.',
    };
  }
  const where = parent.kind === 'hook' ? 'the hook' : parent.name;
  return {
    ...finding,
    fix: `Write await before the call. For that, ${where} has to be an async function.`,
    proposals: proposalAt('add-await', first),
  };
}

function outrunSetup(index: SpanIndex, sketch: Sketch): Finding | undefined {
  const setup = index.stage(sketch, 'setup');
  if (setup?.promise !== 'outrun' || !index.stage(sketch, 'draw')) return undefined;
  const loads = index
    .children(setup)
    .filter((span) => span.kind === 'load' && index.isCore(span) && !span.callbacks && !span.element);
  return {
    code: 'not-awaited',
    severity: 'warning',
    addons: [],
    message:
      'setup is async, but p5 1.x does not wait for it: draw started at its first await, before the rest had run.',
    fix: loads.length
      ? 'Load the files in preload, without await, and take async off setup. Or use p5 2.x, which waits for setup.'
      : 'Use p5 2.x, which waits for setup. Or do the waiting in preload, with loadPromiseAsync of p5.load.js.',
    proposals: proposalAt('load-into-preload', loads[0]),
    evidence: { kind: 'span', id: setup.id },
  };
}

function proposalAt(kind: 'add-await' | 'load-into-preload', load: Span | undefined): Proposal[] | undefined {
  return load?.source?.line ? [{ kind, url: load.source.url, line: load.source.line }] : undefined;
}
