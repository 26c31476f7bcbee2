// What `load-failed`, `stage-error` and `stalled` say about a request that went wrong.
import type { Span } from '../model.ts';
import type { SpanIndex } from '../start-up/span-index.ts';

/** The first failed request, unless a later one for the same file has made up for it. */
export function failedRequestIn(index: SpanIndex, span: Span): Span | undefined {
  const requests = [span, ...index.descendants(span)].filter(({ kind }) => kind === 'request');
  const lastTries = new Map(requests.map((request) => [request.detail, request]));
  return requests.find(
    ({ state, detail }) => state === 'rejected' && lastTries.get(detail)?.state === 'rejected',
  );
}

export function fixForFailure(load: Span, request: Span | undefined): string {
  if (request?.status === 404) {
    return 'Check the path: its spelling, capital letters and folder, and that the file has been uploaded.';
  }
  if (request?.status) return 'Open that address in a tab to see why the server refuses it.';
  if (load.source?.url.startsWith('file:')) {
    return 'A page that is opened as a file may not load other files. Run it from a local server.';
  }
  if (request && request.name !== 'image') {
    return 'Check the address and your connection. Another site has to allow the request (CORS); if it does not, keep a copy beside the sketch.';
  }
  return /Unexpected token '<'|unexpected character at line 1 column 1/.test(load.reason ?? '')
    ? 'The server sent a web page in place of the file, as many do for a wrong path. Check the path.'
    : 'Check that the path is right, and that the file is whole and of the kind that this function reads.';
}
