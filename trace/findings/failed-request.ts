// What findings say about a request that went wrong.
import type { Explanation } from '../failures/explanation.ts';
import { FILE_PAGE } from '../failures/in-the-page.ts';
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

/** An element may still show a file from the disk. */
export function isBarredByFilePage({ source, detail = '', element }: Span): boolean {
  return Boolean(source?.url.startsWith('file:')) && !element && !/^https?:/.test(detail);
}

export function fixForFailure(load: Span, request: Span | undefined): string {
  if (request?.status === 404) {
    return 'Check the path: its spelling, capital letters and folder, and that the file has been uploaded.';
  }
  if (request?.status) return 'Open that address in a tab to see why the server refuses it.';
  if (isBarredByFilePage(load)) return `${FILE_PAGE.why} ${FILE_PAGE.fix}`;
  if (request && request.name !== 'image') {
    return 'Check the address and your connection. Another site has to allow the request (CORS); if it does not, keep a copy beside the sketch.';
  }
  return /Unexpected token '<'|unexpected character at line 1 column 1/.test(load.reason ?? '')
    ? 'The server sent a web page in place of the file, as many do for a wrong path. Check the path.'
    : 'Check that the path is right, and that the file is whole and of the kind that this function reads.';
}

/** The server said that all was well, and sent something else than the load is for. */
export function wrongContentIn(index: SpanIndex, load: Span): Explanation | undefined {
  const types = [load, ...index.descendants(load)].flatMap(({ contentType, status = 200 }) =>
    status < 400 ? (contentType ?? []) : [],
  );
  if (types.some((type) => type.startsWith('text/html'))) {
    return {
      why: 'The server sent a web page in place of the file, as many do for a wrong path.',
      fix: 'Check the path. If it is a link to a page that shows the file, use the address of the file itself.',
    };
  }
  // loadFont of 2.x reads style sheets.
  if (!types.some((type) => type.startsWith('text/css')) || index.apiOf(index.sketchOf(load)) === 2) {
    return undefined;
  }
  return {
    why: 'The server sent a style sheet, and not the file itself.',
    fix:
      load.name === 'loadFont'
        ? 'Give loadFont a .ttf or .otf file. Or put that address in a <link rel="stylesheet"> tag, and pass the font\'s name to textFont.'
        : 'Give it the address of the file itself.',
  };
}
