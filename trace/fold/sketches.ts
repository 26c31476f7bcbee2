import { groupBy } from '../collections.ts';
import type { EventOf, FrameCostTotals } from '../events.ts';
import type { FrameCost, Sketch } from '../model.ts';
import type { FoldedAddons } from './addons.ts';
import type { DocumentFacts } from './document-facts.ts';

export function foldSketches(facts: DocumentFacts, resolveAddon: FoldedAddons['resolve']): Sketch[] {
  const modes = facts.latest('sketch-mode', (event) => event.sketch);
  const firstFrames = facts.latest('first-frame', (event) => event.sketch);
  const removals = facts.latest('sketch-removed', (event) => event.sketch);
  const summaries = facts.latest('frames', (event) => event.sketch);
  const counters = groupBy(facts.all('counter'), (event) => event.sketch);
  const functions = groupBy(facts.all('sketch-function'), (event) => event.sketch);
  const lostWrites = groupBy(facts.all('write-lost'), (event) => event.sketch);
  const renderers = facts.latest('renderer', (event) => event.sketch);
  const unknownRenderers = groupBy(facts.all('unknown-renderer'), (event) => event.sketch);
  const removeCalls = facts.latest('remove-called', (event) => event.sketch);
  const toRemoveCall = (event: EventOf<'remove-called'> | undefined): Sketch['removeCall'] =>
    event && {
      at: facts.time(event.t),
      frames: event.frames,
      early: event.early,
      source: facts.source(event.source),
    };
  const hookOwners = new Map<number | undefined, number>(
    facts.all('hook').map(({ id, addon }) => [id, addon]),
  );

  const toCost = (totals: FrameCostTotals): FrameCost => ({
    stage: totals.stage,
    hook: facts.id(totals.hook),
    addon: resolveAddon(hookOwners.get(totals.hook)),
    calls: totals.calls,
    mean: totals.calls ? totals.total / totals.calls : 0,
    median: Math.min(percentile(totals.histogram, 0.5), totals.max),
    // Rounding into buckets can lift the percentile above the exact maximum.
    p95: Math.min(percentile(totals.histogram, 0.95), totals.max),
    max: totals.max,
    recent: totals.recent,
  });

  return facts.introduced('sketch').map(({ id, runtime, source, t }) => ({
    id: facts.id(id),
    document: facts.document,
    runtime: facts.id(runtime),
    mode: modes.get(id)?.mode,
    source: facts.source(source),
    createdAt: facts.time(t),
    firstFrameAt: facts.time(firstFrames.get(id)?.t),
    removedAt: facts.time(removals.get(id)?.t),
    removeCall: toRemoveCall(removeCalls.get(id)),
    renderer: renderers.get(id)?.path,
    unknownRenderers: (unknownRenderers.get(id) ?? []).map(({ method, name, known, threw, source }) => ({
      method,
      name,
      known,
      threw,
      source: facts.source(source),
    })),
    rate: summaries.get(id)?.rate || undefined,
    frames: summaries.get(id)?.frames ?? 0,
    costs: summaries.get(id)?.costs.map(toCost) ?? [],
    counter: (counters.get(id) ?? []).map((event) => ({
      step: event.step,
      at: facts.time(event.t),
      value: event.value,
      load: facts.id(event.load),
      addon: resolveAddon(event.addon),
      source: facts.source(event.source),
    })),
    functions: (functions.get(id) ?? []).map(({ name }) => name),
    lostWrites: (lostWrites.get(id) ?? []).map(({ key, hook }) => ({ key, hook: facts.id(hook) })),
  }));
}

/** By nearest rank: the smallest duration that at least this share of the calls stayed within. */
function percentile(histogram: FrameCostTotals['histogram'], share: number): number {
  let remaining = Math.ceil(share * histogram.reduce((sum, [, calls]) => sum + calls, 0));
  for (const [duration, calls] of histogram.toSorted(([a], [b]) => a - b)) {
    remaining -= calls;
    if (remaining <= 0) return duration;
  }
  return 0;
}
