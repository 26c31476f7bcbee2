import { readFileSync, statSync } from 'node:fs';
import type { IncomingMessage, RequestListener } from 'node:http';
import path from 'node:path';
import send from 'send';
import { decodeHtml, encodingOf } from './html-text.ts';
import { refuse } from './loopback-server.ts';
import { Site } from './site/site.ts';

export type HtmlRewrite = (html: string, request: IncomingMessage) => string;

/** Serves what the site allows. A plain folder is a site with nothing outside it. */
export function serveFolder(folder: string | Site, rewriteHtml?: HtmlRewrite): RequestListener {
  const site = typeof folder === 'string' ? new Site(folder) : folder;
  const encodings = new Map<string | undefined, string>();

  return (request, response) => {
    const url = new URL(`http://127.0.0.1${request.url}`);
    const found = site.locate(url.pathname);
    if (!found) return refuse(response, 404, 'There is no such file in this folder.');
    const file = found.real;
    if (statSync(file).isDirectory()) {
      return void response
        .writeHead(301, { location: `./${url.pathname.split('/').at(-1)}/${url.search}` })
        .end();
    }
    site.noteServed(found.named);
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
    send(request, encodeURIComponent(path.basename(file)), { root: path.dirname(file) }).pipe(response);
  };
}
