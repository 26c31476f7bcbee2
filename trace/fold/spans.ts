import { fileName } from '../files/file-names.ts';
import type { Span } from '../model.ts';
import type { OwnWork } from '../start-up/own-work.ts';
import type { FoldedAddons } from './addons.ts';
import type { DocumentFacts } from './document-facts.ts';
import { noteOwnWork, startRunsInTurn, timingOf } from './times.ts';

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
  noteOwnWork(spans, ownWork);
  return spans;
}

/** A request has its path as written, and a download its full address. */
const lastPart = (url: string): string => fileName(url) + url.replace(/^[^?]*/, '');
