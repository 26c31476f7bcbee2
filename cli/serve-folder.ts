import { readFileSync, realpathSync, statSync } from 'node:fs';
import type { IncomingMessage, RequestListener } from 'node:http';
import path from 'node:path';
import send from 'send';
import { decodeHtml, encodingOf } from './html-text.ts';
import { refuse } from './loopback-server.ts';

export type HtmlRewrite = (html: string, request: IncomingMessage) => string;

/** Serves the files in a folder: none that is hidden, and none that a link leads to outside it. */
export function serveFolder(folder: string, rewriteHtml?: HtmlRewrite): RequestListener {
  const root = realpathSync(folder);
  const encodings = new Map<string | undefined, string>();

  return (request, response) => {
    const url = new URL(`http://127.0.0.1${request.url}`);
    const file = locate(root, url.pathname);
    if (!file) return refuse(response, 404, 'There is no such file in this folder.');
    if (statSync(file).isDirectory()) {
      return void response
        .writeHead(301, { location: `./${url.pathname.split('/').at(-1)}/${url.search}` })
        .end();
    }
    if (/\.html?$/i.test(file)) {
      const bytes = readFileSync(file);
      encodings.set(url.pathname, encodingOf(bytes));
      const charset = rewriteHtml ? 'utf-8' : encodingOf(bytes);
      response.writeHead(200, {
        'content-type': `text/html; charset=${charset}`,
        'cache-control': 'no-store',
      });
      return void response.end(rewriteHtml?.(decodeHtml(bytes), request) ?? bytes);
    }
    // A script inherits its page's legacy encoding, which has to be spelt out once the page has gone out as UTF-8.
    const { referer = '' } = request.headers;
    const inherited = encodings.get(URL.canParse(referer) ? new URL(referer).pathname : undefined);
    if (/\.js$/i.test(file) && inherited && !inherited.startsWith('utf')) {
      response.setHeader('content-type', `text/javascript${rewriteHtml ? `; charset=${inherited}` : ''}`);
    }
    send(request, pageUrl('', path.relative(root, file)), { root, dotfiles: 'allow' }).pipe(response);
  };
}

export function pageUrl(origin: string, page: string): string {
  return `${origin}/${page.split(path.sep).map(encodeURIComponent).join('/')}`;
}

/** The file for an address, unless it is hidden or outside `root`. */
export function locate(root: string, pathname: string): string | undefined {
  try {
    const wanted = decodeURIComponent(pathname.endsWith('/') ? `${pathname}index.html` : pathname);
    if (/[/\\]\./.test(wanted)) return undefined;
    const file = realpathSync(path.join(root, wanted));
    const relative = path.relative(root, file);
    return relative.split(path.sep)[0] === '..' || path.isAbsolute(relative) ? undefined : file;
  } catch {
    return undefined;
  }
}
