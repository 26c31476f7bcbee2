// Serves one page on loopback, with a second origin that has npm's files in jsDelivr's layout.
import path from 'node:path';
import { listenOnLoopback } from '../../cli/loopback-server.ts';
import { published } from '../support/published.ts';
import { ASSETS, LOOPBACK_ONLY, TYPES } from '../support/site.ts';

/** Where a repair takes a library from. Both the inspector and the plain run answer it from npm's cache. */
export const JSDELIVR = 'https://cdn.jsdelivr.net/npm/';
const POLICY = `${LOOPBACK_ONLY}; ${LOOPBACK_ONLY.replace('default-src', 'script-src')} ${JSDELIVR}`;

/** `files` is as `filesOf` gives it. It is read at each request, so a repair can be written into it. */
export async function servePage(files) {
  async function contentOf(name) {
    const file = files[name];
    if (typeof file === 'string') return file.replaceAll('{{cdn}}', cdn.origin);
    if (file) return published(file.build);
    if (name.startsWith('npm/')) return published(name.slice('npm/'.length)).catch(() => undefined);
    return ASSETS[name.replace(/^assets\//, '')];
  }

  async function handle(request, response) {
    const name = new URL(request.url, 'http://127.0.0.1').pathname.slice(1);
    const content = await contentOf(name);
    response.writeHead(content === undefined ? 404 : 200, {
      'content-type': `${TYPES[path.extname(name)] ?? 'text/plain'}; charset=utf-8`,
      'content-security-policy': POLICY,
      'access-control-allow-origin': '*',
      'cache-control': 'no-store',
    });
    response.end(content);
  }

  const [main, cdn] = [await listenOnLoopback(handle), await listenOnLoopback(handle)];
  return {
    url: `${main.origin}/index.html`,
    files,
    close: () => [main, cdn].forEach((server) => server.close()),
  };
}
