import { quoted } from '../fixes/snippets.ts';
import type { CounterStep, Model, Sketch, Span } from '../model.ts';
import { countedLoads, holdersOf, isSurplus, outermost } from '../start-up/counter.ts';
import { indexOf, type SpanIndex } from '../start-up/span-index.ts';
import { nameSpan, place } from '../start-up/span-words.ts';
import { firstFew } from '../words/wording.ts';
import { dataOf, type Finding, type RankedRule } from './finding.ts';

type Account = Omit<Finding, 'code' | 'severity'>;

export const rule: RankedRule = { rank: 420, find: setupTooEarly };

export function setupTooEarly(model: Model): Finding[] {
  const index = indexOf(model);
  return model.sketches.flatMap((sketch) => {
    const account = reachedZeroEarly(index, sketch) ?? loadWasNotCounted(index, sketch);
    if (!account) return [];
    return { code: 'setup-too-early', severity: 'warning', ...account, withholds: dataOf(sketch) };
  });
}

function reachedZeroEarly(index: SpanIndex, sketch: Sketch): Account | undefined {
  const position = sketch.counter.findIndex(({ step, value }) => step === 'fall' && value === 0);
  const zero = sketch.counter[position];
  if (!zero) return undefined;
  const steps = sketch.counter.slice(0, position + 1);
  const preload = index.stage(sketch, 'preload');
  if (!preload || preload.start > zero.at) return beforePreload(index, zero);

  const surplus = steps.find(isSurplus);
  const waiting = outermost(index, holdersOf(index, steps));
  if (surplus && waiting.length) return loweredTooOften(index, sketch, surplus, waiting);

  const counted = new Set(countedLoads(index, sketch));
  const later = index
    .children(preload)
    .filter((span) => span.kind === 'load' && span.start >= zero.at && !counted.has(span));
  const quick = index.span(zero.load);
  if (!quick || !later.length) return undefined;
  return {
    addons: index.addonsBehind(quick),
    message: `${nameSpan(index, quick)} lowered the preload counter to zero at once${place(zero.source)}, so setup ran in the middle of preload, before ${listOf(index, later)}.`,
    fix: `Make it the last load in preload. Its author should lower the counter only after returning, as with setTimeout(() => this._decrementPreload()).`,
    evidence: { kind: 'span', id: quick.id },
  };
}

const culpritOf = (index: SpanIndex, { addon }: CounterStep): string => index.addon(addon)?.name ?? 'A call';

function listOf(index: SpanIndex, loads: Span[]): string {
  return firstFew(
    loads.map((load) => nameSpan(index, load)),
    2,
  );
}

function beforePreload(index: SpanIndex, zero: CounterStep): Account {
  const load = index.span(zero.load);
  return {
    addons: zero.addon ? [zero.addon] : load ? index.addonsBehind(load) : [],
    message: `${culpritOf(index, zero)} brought the preload counter back to zero while p5 was still waiting for the page to load, so setup ran before preload.`,
    fix: 'Make the sketch once the page has loaded, so that preload starts at once.',
    snippet:
      "window.addEventListener('load', () => {\n  new p5(sketch); // Your own call to new p5 goes here.\n});",
    evidence: load && { kind: 'span', id: load.id },
  };
}

function loweredTooOften(index: SpanIndex, sketch: Sketch, surplus: CounterStep, waiting: Span[]): Account {
  const uncounted = uncountedLoad(index, sketch, surplus);
  const early = `so setup ran before ${listOf(index, waiting)} had finished.`;
  if (uncounted) return describeUncounted(index, surplus, uncounted, early);
  return {
    addons: surplus.addon ? [surplus.addon] : [],
    message: `${culpritOf(index, surplus)} lowered the preload counter once too often${place(surplus.source)}, ${early}`,
    fix: "Call _decrementPreload() exactly once for each load. p5's own loaders already do so for theirs.",
    evidence: waiting[0] && { kind: 'span', id: waiting[0].id },
  };
}

/** A loader that lowers the counter was meant to hold preload, and does not unless it is registered. */
function loadWasNotCounted(index: SpanIndex, sketch: Sketch): Account | undefined {
  const [load, late] =
    sketch.counter
      .filter(({ step }) => step === 'late')
      .map((step) => [uncountedLoad(index, sketch, step), step] as const)
      .find(([found]) => found) ?? [];
  return load && late && describeUncounted(index, late, load, 'so setup did not wait for it.');
}

function uncountedLoad(index: SpanIndex, sketch: Sketch, { addon }: CounterStep): Span | undefined {
  const preload = index.stage(sketch, 'preload');
  const counted = new Set(countedLoads(index, sketch));
  const own = (preload ? index.children(preload) : []).filter(
    (span) => span.kind === 'load' && addon !== undefined && span.addon === addon,
  );
  const registered = index.addon(addon)?.preloadMethods ?? [];
  return own.find((span) => !counted.has(span) && !registered.includes(span.name));
}

function describeUncounted(index: SpanIndex, fall: CounterStep, load: Span, outcome: string): Account {
  return {
    addons: index.addonsBehind(load),
    message: `${nameSpan(index, load)} lowers the preload counter${place(fall.source)} without having raised it, ${outcome}`,
    fix: `Register ${load.name} as a preload method, so that p5 raises the counter for it.`,
    snippet: `p5.prototype.registerPreloadMethod(${quoted(load.name)}, p5.prototype);`,
    evidence: { kind: 'span', id: load.id },
  };
}
