// Where a throw happened: in which file, span and sketch.
import { fileAt, filesOf, type PageFile } from '../files/page-files.ts';
import type { Model, PageDocument, Runtime, Sketch, Source, Span, Throw } from '../model.ts';
import { indexOf } from '../start-up/span-index.ts';

export interface Frame {
  source: Source;
  file: PageFile;
}

export interface Scene {
  model: Model;
  thrown: Throw;
  document: PageDocument;
  files: PageFile[];
  frames: Frame[];
  /** The innermost frame outside p5. */
  site?: Frame;
  /** The innermost frame in the user's code. */
  own?: Frame;
  /** The innermost script, hook or stage that it ended. */
  span?: Span;
  /** The load in whose callback it was thrown. */
  load?: Span;
  /** The file whose top level was running. */
  loading?: PageFile;
  /** The one that it ended a span of, else the latest that existed. */
  sketch?: Sketch;
  runtime?: Runtime;
}

export const isUsers = ({ role }: PageFile): boolean => role === 'own' || role === 'bundle';

export function sceneOf(model: Model, thrown: Throw): Scene | undefined {
  const index = indexOf(model);
  const document = model.documents.find(({ id }) => id === thrown.document);
  if (!document) return undefined;
  const frames = thrown.stack.flatMap((source) => {
    // What has no stack, as a string that a module throws, may be placed at line 0 of the page.
    const file = source.line === 0 ? undefined : fileAt(model, source);
    return file ? [{ source, file }] : [];
  });
  const spans = thrown.spans
    .flatMap((id) => index.span(id) ?? [])
    .filter(({ kind }) => kind !== 'load' && kind !== 'request');
  const depth = (span: Span): number => (span.kind === 'script' ? -1 : index.ancestors(span).length);
  const [span] = spans.toSorted((a, b) => depth(b) - depth(a));
  const sketch =
    (span && index.sketchOf(span)) ??
    model.sketches.findLast(
      (candidate) => candidate.document === document.id && candidate.createdAt <= thrown.at,
    );
  // An imported module has no span that could end with it.
  const files = filesOf(model, document.id);
  const outermost =
    frames.at(-1)?.file ?? files.find(({ script }) => script?.module && (script.end ?? 0) >= thrown.at);
  const isModuleTop =
    !span && !sketch && outermost?.script?.module && (document.loadedAt ?? Infinity) > thrown.at;
  const script = span?.kind === 'script' ? fileAt(model, span.source) : undefined;
  const running = script?.built === 'script' ? (frames.at(-1)?.file ?? script) : script;
  return {
    model,
    thrown,
    document,
    files,
    frames,
    site: frames.find(({ file }) => file.role !== 'p5'),
    own: frames.find(({ file }) => isUsers(file)),
    span,
    load: span ? undefined : thrown.spans.map((id) => index.span(id)).findLast((load) => load?.inCallback),
    loading: running ?? (isModuleTop ? outermost : undefined),
    sketch,
    runtime: model.runtimes.findLast(({ id, document: home }) =>
      sketch ? id === sketch.runtime : home === document.id,
    ),
  };
}

/** The innermost function with a name that the frame is in. */
export function functionAt({ source: { line = 0 }, file }: Frame): string | undefined {
  return file.facts?.functions.find((range) => range.line <= line && line <= range.endLine)?.name;
}
