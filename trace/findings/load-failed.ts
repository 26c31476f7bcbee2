import { groupBy } from '../collections.ts';
import { FILE_PAGE } from '../failures/in-the-page.ts';
import type { Model, PageDocument, Span } from '../model.ts';
import { holdersOf, outermost } from '../start-up/counter.ts';
import { indexOf, type SpanIndex } from '../start-up/span-index.ts';
import { nameAndPlace, opening, shortPath } from '../start-up/span-words.ts';
import { firstFew, sentence, sentences } from '../words/wording.ts';
import { failedRequestIn, fixForFailure, isBarredByFilePage, wrongContentIn } from './failed-request.ts';
import { blamedIn, type Finding, type RankedRule } from './finding.ts';
import { meantFile } from './meant-file.ts';

export const rule: RankedRule = { rank: 400, find: loadFailed };

export function loadFailed(model: Model, earlier: readonly Finding[] = []): Finding[] {
  const index = indexOf(model);
  // A second copy of p5 that broke halfway counts as an addon, and goes on to ask for its translations.
  const copies = blamedIn(earlier, ['duplicate-p5']);
  const rejected = model.spans.filter(
    (span) =>
      span.state === 'rejected' && !span.inCallback && !index.addonsBehind(span).some((id) => copies.has(id)),
  );
  const victims = groupBy(
    rejected.filter(({ kind, error }) => error && (kind === 'stage' || kind === 'hook')),
    ({ error }) => error,
  );
  const holders = new Set(
    model.sketches
      .filter((sketch) => index.stage(sketch, 'preload')?.state === 'pending')
      .flatMap(({ counter }) => holdersOf(index, counter)),
  );
  const unhandled = rejected.filter(
    (span) =>
      (span.kind === 'load' || span.kind === 'request') &&
      (holders.has(span) || victims.has(span.error) || isUncaught(index, span) || hasNoHandler(index, span)),
  );

  // One line in a loop makes one finding.
  const lineOf = ({ id, sketch, name, source }: Span): string =>
    source ? `${sketch} ${name} ${source.url}:${source.line}:${source.column}` : id;
  return [...groupBy(outermost(index, unhandled), lineOf).values()].flatMap(([load, ...more]) => {
    if (!load) return [];
    const stopped = [load, ...more].flatMap(({ error }) => victims.get(error) ?? []);
    const holdsPreload = [load, ...index.descendants(load)].some((span) => holders.has(span));
    const document = model.documents.find(({ id }) => id === load.document);
    return describe(index, document, load, more, holdsPreload, stopped);
  });
}

/** The request code of 1.x leaves a rejection unhandled itself, whatever the sketch does. */
function isUncaught(index: SpanIndex, span: Span): boolean {
  const byP5 = [span, ...index.ancestors(span)].some((part) => part.kind === 'load' && index.isCore(part));
  return Boolean(span.uncaught) && !(byP5 && index.apiOf(index.sketchOf(span)) === 1);
}

/** For p5's own loaders that is known even where the browser reports nothing. */
function hasNoHandler(index: SpanIndex, span: Span): boolean {
  const { name, callbacks, handles, element, promise } = span;
  if (!index.isCore(span) || callbacks === undefined || handles) return false;
  if (element) return true;
  if (index.apiOf(index.sketchOf(span)) === 2) return promise === 'dropped';
  // Without a callback, httpGet and its like may be handled through their promise.
  return (name.startsWith('load') || callbacks === 1) && index.span(span.parent)?.kind !== 'load';
}

function describe(
  index: SpanIndex,
  document: PageDocument | undefined,
  load: Span,
  more: Span[],
  holdsPreload: boolean,
  stopped: Span[],
): Finding {
  const request = failedRequestIn(index, load);
  const stage = stopped.find(({ kind }) => kind === 'stage');
  const otherContent = wrongContentIn(index, load);
  // A file that has arrived and cannot be read was found.
  const isMissing = request ?? load.element ?? otherContent;
  const meant =
    document && load.detail && isMissing
      ? meantFile(document, load.detail, request?.status === 404)
      : undefined;
  const wrong = isBarredByFilePage(load) ? FILE_PAGE : (meant ?? otherContent);
  const carryOn =
    index.apiOf(index.sketchOf(load)) !== 1
      ? 'To carry on without it, await it inside try and catch.'
      : holdsPreload
        ? 'To carry on without it, load it in setup, with a callback for success and one for failure.'
        : 'To carry on without it, give it a second callback, for failure.';
  return {
    code: 'load-failed',
    severity: holdsPreload || stopped.length ? 'error' : 'warning',
    addons: index.addonsBehind(load),
    message: sentences(
      `${opening(nameAndPlace(index, load))} failed.`,
      wrong?.why ?? sentence(request?.reason ?? load.reason ?? 'It gave no reason'),
      more.length > 0 &&
        `The same line failed for ${firstFew(
          more.map(({ detail, name }) => shortPath(detail ?? name)),
          3,
        )}.`,
      holdsPreload &&
        `p5 1.x goes on waiting for it${load.handles ? ', even after a failure callback' : ''}, so the sketch stays on "Loading...".`,
      stage && `Nothing caught the error, so ${stage.name} stopped there.`,
      !holdsPreload && !stage && 'Nothing handled the failure.',
    ),
    fix: sentences(
      wrong?.fix ?? fixForFailure(load, request ?? (load.status ? load : undefined)),
      !wrong && !load.element && carryOn,
    ),
    proposals: wrong?.proposals,
    evidence: { kind: 'span', id: load.id },
    explains: [load, ...more, ...stopped].map(({ id }) => id),
    withholds: { document: load.document, sketch: load.sketch, data: true },
  };
}
