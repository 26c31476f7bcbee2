// A test site on loopback, with a second origin. Real builds come from node_modules, under /npm/, and ours from /dist/.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { listenOnLoopback } from '../../cli/loopback-server.ts';
import { fromRoot } from '../../scripts/paths.mjs';
import { published } from './published.ts';

export const P5 = {
  '1.4.2': '/npm/p5-1.4/lib/p5.js',
  '1.11.13': '/npm/p5-1.11/lib/p5.js',
  '1.11.13 minified': '/npm/p5-1.11/lib/p5.min.js',
  '2.0.5': '/npm/p5-2.0/lib/p5.js',
  '2.0.5 minified': '/npm/p5-2.0/lib/p5.min.js',
  '2.4.0': '/npm/p5/lib/p5.js',
  '2.4.0 minified': '/npm/p5/lib/p5.min.js',
};
export const BUILDS_1X = ['1.4.2', '1.11.13', '1.11.13 minified'];
export const BUILDS_2X = ['2.0.5', '2.4.0', '2.4.0 minified'];
/** One build of each release, for a test that has to run in a browser. */
export const RELEASES_1X = ['1.4.2', '1.11.13 minified'];
export const RELEASES_2X = ['2.0.5', '2.4.0 minified'];

export const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
};
// Some builds ask a CDN for translations. No test may leave the machine.
export const LOOPBACK_ONLY = "default-src http://127.0.0.1:* 'unsafe-inline' 'unsafe-eval' data: blob:";

function silentWav() {
  const samples = 800;
  const wav = Buffer.alloc(44 + samples, 128);
  wav.write('RIFF', 0);
  wav.writeUInt32LE(36 + samples, 4);
  wav.write('WAVEfmt ', 8);
  // Header length; PCM and mono; sample rate; bytes a second; block size and bit depth.
  [16, 0x10001, 8000, 8000, 0x80001].forEach((value, index) => wav.writeUInt32LE(value, 16 + 4 * index));
  wav.write('data', 36);
  wav.writeUInt32LE(samples, 40);
  return wav;
}

export const ASSETS = {
  'data.json': '{"size":3}',
  'lines.txt': 'one\ntwo',
  'pixel.png': Buffer.from(
    'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg==',
    'base64',
  ),
  'silence.wav': silentWav(),
};

export const html = (...scripts) =>
  `<!doctype html><link rel="icon" href="data:,"><body>${scripts.map((script) => (script.startsWith('<') ? script : `<script src="${script}"></script>`)).join('\n')}`;

/** A page with p5, then each of the scripts in order. */
export const sketchPage = (build, scripts) => ({
  'index.html': html(P5[build], ...Object.keys(scripts)),
  ...scripts,
});

/** `other` is the site's second origin. */
export function contentOf(files, name, other) {
  const file = files[name];
  if (typeof file === 'string') return file.replaceAll('{{other}}', other);
  if (file?.copyOf) {
    const text = contentOf({}, file.copyOf.slice(1)).toString();
    return file.replacing ? text.replaceAll(...file.replacing) : text;
  }
  const packaged = /^(npm|dist)\//.test(name) && fromRoot(name.replace(/^npm/, 'node_modules'));
  if (packaged && statSync(packaged, { throwIfNoEntry: false })?.isFile()) return readFileSync(packaged);
  return file ?? ASSETS[name];
}

/**
 * A request with `?gate=NAME` is answered only after `open(NAME)`, so tests order events without timing them. A file
 * is its content, `{ body, type }`, `{ copyOf: '/npm/…', replacing: [from, to] }` or `{ published: 'name@version/file' }`.
 */
export async function serveSite(files, { policy = LOOPBACK_ONLY, cached, charset = true } = {}) {
  const gates = new Map();
  const gate = (name) => {
    if (!gates.has(name)) {
      let open;
      gates.set(name, { opened: new Promise((resolve) => (open = resolve)), open });
    }
    return gates.get(name);
  };

  const contentNamed = (name) =>
    files[name]?.published ? published(files[name].published) : contentOf(files, name, other.origin);
  // A download must not count as the page's own wait.
  for (const file of Object.values(files)) if (file.published) await published(file.published);

  async function handle(request, response) {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    if (pathname === '/open') gate(searchParams.get('name')).open();
    if (searchParams.has('gate')) await gate(searchParams.get('gate')).opened;
    if (searchParams.has('delay')) await sleep(Number(searchParams.get('delay')));
    const name = pathname === '/' ? 'index.html' : pathname.slice(1);
    const content = pathname === '/open' ? '' : await contentNamed(name);
    response.writeHead(content === undefined ? 404 : 200, {
      'content-type':
        (content?.type ?? TYPES[path.extname(name)] ?? 'text/plain') + (charset ? '; charset=utf-8' : ''),
      'content-security-policy': policy,
      'access-control-allow-origin': '*',
      'cache-control': cached?.test(name) ? 'max-age=3600' : 'no-cache',
    });
    response.end(content?.body ?? content);
  }

  const [main, other] = [await listenOnLoopback(handle), await listenOnLoopback(handle)];
  return {
    url: `${main.origin}/`,
    other: other.origin,
    open: (name) => gate(name).open(),
    close: () => [main, other].forEach((server) => server.close()),
  };
}
