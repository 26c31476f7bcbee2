import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import http from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { insertFirst } from './html-text.ts';
import { listenOnLoopback } from './loopback-server.ts';
import { serveFolder } from './serve-folder.ts';

const parent = mkdtempSync(path.join(os.tmpdir(), 'served-'));
const folder = path.join(parent, 'sketch');
mkdirSync(path.join(folder, 'sub'), { recursive: true });
const FILES = {
  '../private.txt': 'private',
  '.env': 'private',
  'a & b #1, 100%.txt': 'odd name',
  'sub/index.html': Buffer.from('\ufeff<p>é', 'utf16le'),
  'latin.html': Buffer.from('<meta charset="windows-1252">é', 'latin1'),
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(path.join(folder, name), content);
symlinkSync(path.join(parent, 'private.txt'), path.join(folder, 'link.txt'));
const server = await listenOnLoopback(serveFolder(folder, (html) => html));
afterAll(() => {
  server.close();
  rmSync(parent, { recursive: true });
});

// Not fetch, which would tidy the path before sending it.
const get = (target, headers) =>
  new Promise((resolve) =>
    http.get(server.origin, { path: target, headers }, async (response) =>
      resolve([response.statusCode, await text(response)]),
    ),
  );

test.each([
  [`/${encodeURIComponent('a & b #1, 100%.txt')}?v=2`, 'odd name'],
  ['/sub/', '<p>é'],
  ['/latin.html', '<meta charset="windows-1252">é'],
])('%s is served', async (target, content) => {
  expect(await get(target)).toEqual([200, content]);
});

test.each(['/../private.txt', '/..%2fprivate.txt', '/.env', '/link.txt', '/%', '/%00', '/absent'])(
  '%s is not',
  async (target) => {
    expect((await get(target))[0]).toBe(404);
  },
);

test('a page that is not rewritten goes out in its own code page, and says which', async () => {
  const plain = await listenOnLoopback(serveFolder(folder));
  onTestFinished(plain.close);
  const response = await fetch(`${plain.origin}/latin.html`);
  expect(response.headers.get('content-type')).toBe('text/html; charset=windows-1252');
  expect(Buffer.from(await response.arrayBuffer()).toString('latin1')).toBe('<meta charset="windows-1252">é');
});

test('a folder without its slash is redirected, so that relative links work', async () => {
  expect((await fetch(`${server.origin}/sub?x=1`)).url).toBe(`${server.origin}/sub/?x=1`);
});

test('a request under another host name is refused', async () => {
  expect((await get('/sub/', { host: 'example.test' }))[0]).toBe(403);
});

test.each([
  ['<!-- a -->\n<!DOCTYPE html>\n<p>', '<!-- a -->\n<!DOCTYPE html>@\n<p>'],
  ['<p>', '@<p>'],
])('markup goes into %j first, but after the doctype', (html, expected) => {
  expect(insertFirst(html, '@')).toBe(expected);
});
