import type { EventOf } from '../events.ts';
import type { DocumentLog } from '../log/document-log.ts';
import type { PageDocument } from '../model.ts';
import type { DocumentFacts } from './document-facts.ts';

export function foldDocument(
  facts: DocumentFacts,
  { id, files = [], snippets = [], ended = false, siteFiles, editor, build }: DocumentLog,
  { url, top, partial, insecure = false }: EventOf<'document'>,
): PageDocument {
  return {
    id,
    url,
    top,
    partial,
    trial: facts.all('trial')[0]?.trial,
    droppedTrial: facts.all('trial-dropped').at(-1),
    sketchFile: facts.all('sketch-file')[0]?.url,
    start: facts.time(0),
    loadedAt: facts.time(facts.all('page-loaded').at(-1)?.t),
    ended,
    insecure,
    encoding: facts.all('thrown')[0]?.encoding,
    files,
    snippets,
    siteFiles,
    editor,
    build,
    globals: facts.all('globals').map(({ url, names }) => ({ url, names })),
    warnings: facts
      .all('p5-warning')
      .map(({ text, t, source }) => ({ text, at: facts.time(t), source: facts.source(source) })),
    cutLoops: facts.all('loop-cut').map(({ t, line, stack: [place] }) => ({
      at: facts.time(t),
      source: facts.source(place && { url: place.url, line }),
    })),
    stageCalls: facts.all('stage-called').map(({ name, sketch, t, stack }) => ({
      name,
      sketch: facts.id(sketch),
      at: facts.time(t),
      stack: facts.stack(stack),
    })),
  };
}
