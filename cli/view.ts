// Serves the playground. The sketch gets a port, and so an origin, of its own: it cannot reach into the panel.
import type { IncomingMessage, RequestListener } from 'node:http';
import path from 'node:path';
import type { PlaygroundContent, PlaygroundSketch } from '../link/playground-content.ts';
import { readFileQuery, type FileQuery } from '../trace/files/site-files.ts';
import { builtPath, readBuilt } from './built-files.ts';
import { expandTargets } from './expand-targets.ts';
import { insertFirst } from './html-text.ts';
import { listenOnLoopback, refuse } from './loopback-server.ts';
import { findFiles, servedDisk } from './nearby-files.ts';
import { serveFolder } from './serve-folder.ts';
import { Site } from './site/site.ts';
import { resolveTarget, siteOf, type LocalPage, type Target } from './target.ts';
import { printable } from './terminal-text.ts';
import { UserError } from './user-error.ts';

const DEFAULT_PORT = 5757;
const RECORDER_PATH = '/__p5-addon-inspector.js';

interface ViewOptions {
  port?: number;
  root?: string;
}

interface Shown {
  content: PlaygroundContent;
  findFiles?: (query: FileQuery) => string[];
}

export async function view(argument: string | undefined, { port, root }: ViewOptions): Promise<void> {
  const target = argument === undefined ? undefined : onlyTarget(argument, root);

  let shown: Shown = { content: { sketches: [] } };
  const serveApp = serveFolder(builtPath('playground'));
  const handle: RequestListener = (request, response) => {
    const answer = (data: unknown): void =>
      void response
        .writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' })
        .end(JSON.stringify(data));
    if (request.url === '/content.json') return answer(shown.content);
    const { pathname, searchParams } = new URL(`http://127.0.0.1${request.url}`);
    if (pathname !== '/nearby-files.json' || !shown.findFiles) return serveApp(request, response);
    const query = readFileQuery(searchParams.get('query'));
    if (query) answer(shown.findFiles(query));
    else refuse(response, 400, 'That is not a query for files.');
  };
  const playground = await listenOnLoopback(handle, port ?? DEFAULT_PORT).catch((error: unknown) => {
    if (port !== undefined) throw error;
    return listenOnLoopback(handle);
  });
  const ownPort = new URL(playground.origin).port;
  if (target?.kind === 'trace') shown = { content: { sketches: [], logs: target.recording.logs } };
  else shown = target ? await showPage(target, ownPort) : await showExamples(ownPort);

  const asFile =
    target?.kind === 'page' && /^file:/i.test(argument ?? '')
      ? 'The page is served over HTTP here. To see what a double click does, give check the same address.\n'
      : '';
  process.stdout.write(`Playground: ${playground.origin}/\n${asFile}Press Ctrl+C to stop.\n`);
}

function onlyTarget(argument: string, root: string | undefined): Exclude<Target, { kind: 'url' }> {
  const [first = argument, ...others] = expandTargets([argument]).targets;
  if (others.length) {
    throw new UserError(`view shows one page, and ${argument} matches ${others.length + 1}.`);
  }
  const target = resolveTarget(first, { root });
  if (target.kind === 'url') {
    throw new UserError(
      'view takes a folder, a page or a trace file. For an address, use check or the extension.',
    );
  }
  return target;
}

async function showPage(target: LocalPage, playgroundPort: string): Promise<Shown> {
  const site = siteOf(target);
  site.onRefusal = (sentence) => process.stderr.write(`${printable(sentence)}\n`);
  const serve = withRecorder(site, playgroundPort);
  const entry = site.addressOf(site.page);
  const { origin } = await listenOnLoopback((request, response) => {
    if (request.url !== entry || !isFrame(request)) return serve(request, response);
    // An edit may have made the page reach higher, which gives it another address.
    site.catchUp();
    const address = site.addressOf(site.page);
    if (address === entry) serve(request, response);
    else response.writeHead(302, { location: address }).end();
  });
  const title = path.join(path.basename(target.folder), target.page);
  const about = 'Edit your files, then choose Reload and record.';
  return {
    content: { sketches: [{ title, about, url: origin + entry }], findsFiles: true },
    findFiles: (query) => {
      // The frame goes by the same host name as the playground, which may be `localhost`.
      const seenAs = new URL(query.page);
      return seenAs.port === new URL(origin).port ? findFiles(query, servedDisk(site, seenAs.origin)) : [];
    },
  };
}

async function showExamples(playgroundPort: string): Promise<Shown> {
  const site = new Site(builtPath('playground', 'examples'));
  const { origin } = await listenOnLoopback(withRecorder(site, playgroundPort));
  const examples = JSON.parse(readBuilt('playground', 'examples', 'examples.json')) as PlaygroundSketch[];
  const sketches = examples.map((example) => ({ ...example, url: `${origin}/${example.url}` }));
  return { content: { sketches, lessons: true } };
}

/** Opened in a tab of its own, or fetched as data, a page is served as it is. */
function isFrame({ headers }: IncomingMessage): boolean {
  return (headers['sec-fetch-dest'] ?? 'iframe') === 'iframe';
}

function withRecorder(site: Site, playgroundPort: string): RequestListener {
  const recorder = `${readBuilt('playground', 'relay.js')}\n${readBuilt('cli', 'recorder.js')}`;
  const serveFiles = serveFolder(site, (html, request) =>
    isFrame(request)
      ? insertFirst(html, `<script src="${RECORDER_PATH}" data-playground-port="${playgroundPort}"></script>`)
      : html,
  );
  return (request, response) => {
    if (request.url !== RECORDER_PATH) return serveFiles(request, response);
    response.writeHead(200, { 'content-type': 'text/javascript; charset=utf-8' }).end(recorder);
  };
}
