import type { DocumentFacts } from './document-facts.ts';
import type { EventOf } from './events.ts';
import { fileName } from './file-names.ts';
import type { FoldedAddons } from './fold-addons.ts';
import type { ScriptTiming, Span } from './model.ts';
import { ownWorkFrom, ownWorkIn, type OwnWork } from './start-up/own-work.ts';

export function foldOwnWork(facts: DocumentFacts): OwnWork {
  return ownWorkFrom(
    facts
      .all('own-work')
      .flatMap(({ stretches }) => stretches)
      .map(([from, to, busy]) => ({ start: facts.time(from), end: facts.time(to), busy })),
  );
}

export function foldSpans(
  facts: DocumentFacts,
  resolveAddon: FoldedAddons['resolve'],
  ownWork: OwnWork,
): Span[] {
  const ends = facts.byId('span-end', (event) => event.span);
  const lateReasons = facts.latest('span-reason', (event) => event.span);
  const fates = facts.latest('span-promise', (event) => event.span);
  const uncaught = facts.latest('uncaught', (event) => event.error);
  const p5Urls = new Set(facts.all('runtime').map(({ source }) => source?.url));
  const largeFiles = facts.latest('large-file', ({ url }) => lastPart(url));
  const seen = new Array<boolean>(ends.length);

  // Some spans are reported only once they turn out to matter.
  const inOrder = facts.introduced('span').sort((a, b) => a.t - b.t);
  const spans = inOrder.map((event): Span => {
    const end = ends[event.id];
    const detail = event.detail === undefined ? undefined : facts.path(event.detail);
    const start = Math.min(event.t, end?.fetchStart ?? Infinity);
    // Only an earlier span can be a parent, so even forged events form a tree.
    const parent = event.parent !== undefined && seen[event.parent] ? facts.id(event.parent) : undefined;
    seen[event.id] = true;
    const { reason, error, stack } = (end?.reason === undefined ? lateReasons.get(event.id) : end) ?? {};
    const report = uncaught.get(error ?? -1);
    return {
      id: facts.id(event.id),
      document: facts.document,
      kind: event.kind,
      name: event.kind === 'script' && detail !== undefined ? fileName(detail) : event.name,
      parent,
      sketch: facts.id(event.sketch),
      addon: resolveAddon(event.addon),
      hook: facts.id(event.hook),
      detail,
      tag: event.tag?.startsWith('blob:') ? detail?.replace(/^\//, '') : event.tag,
      source: facts.source(event.source),
      start: facts.time(start),
      end: end ? facts.time(Math.max(end.t, start)) : null,
      state: end?.state ?? 'pending',
      reason,
      status: end?.status,
      error: facts.id(error),
      thrownAt: facts.source(stack?.find(({ url }) => !p5Urls.has(url))),
      uncaught: report && !report.retracted,
      callbacks: event.callbacks,
      // Format 1 only counted them.
      handles: end?.handled ?? event.handles ?? ((event.callbacks ?? 0) > 1 || undefined),
      inCallback: end?.inCallback,
      element: event.element,
      module: event.module,
      runs: event.runs,
      timing: event.kind === 'script' && end ? timingOf(facts, start, end) : undefined,
      cache: end?.cache,
      inspector: undefined,
      size:
        event.kind === 'request' && largeFiles.size
          ? largeFiles.get(lastPart(event.detail ?? ''))?.size
          : end?.size,
      contentType: end?.contentType,
      promise: fates.get(event.id)?.fate,
    };
  });
  startRunsInTurn(spans);
  for (const span of spans) {
    const from = span.kind === 'hook' || span.kind === 'stage' ? span.start : span.timing?.began;
    if (from !== undefined && span.end !== null)
      span.inspector = ownWorkIn(ownWork, from, span.end) || undefined;
  }
  return spans;
}

/** A request has its path as written, and a download its full address. */
const lastPart = (url: string): string => fileName(url) + url.replace(/^[^?]*/, '');

function timingOf(facts: DocumentFacts, start: number, end: EventOf<'span-end'>): ScriptTiming | undefined {
  const { t, firstByte, arrived, notBefore, styleSheet } = end;
  if (arrived === undefined && notBefore === undefined) return undefined;
  const within = (time: number): number => facts.time(Math.max(start, Math.min(time, t)));
  const began = within(Math.max(arrived ?? 0, notBefore ?? 0, styleSheet?.end ?? 0));
  return {
    firstByte: firstByte && within(Math.min(firstByte, arrived ?? 0)),
    // Nothing is told of a blob or of a file on disk, so its reading lasts until it begins.
    arrived: within(arrived ?? (styleSheet ? start : (notBefore ?? start))),
    began,
    styleSheet: styleSheet && {
      path: facts.path(styleSheet.url),
      start: facts.time(Math.min(styleSheet.start, styleSheet.end, t)),
      end: facts.time(Math.min(styleSheet.end, t)),
    },
  };
}

/** Only one script runs at a time, and a module not before its imports have come. */
function startRunsInTurn(spans: Span[]): void {
  let [lastRun, lastImport] = [0, 0];
  const scripts = spans.filter(({ timing }) => timing).sort((a, b) => (a.end ?? 0) - (b.end ?? 0));
  for (const { timing, end, runs, module } of scripts) {
    if (!timing || end === null) continue;
    if (runs === 'imported') lastImport = end;
    else {
      timing.began = Math.max(timing.began, lastRun, module ? lastImport : 0);
      lastRun = end;
    }
  }
}
