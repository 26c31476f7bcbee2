// Serves the playground. The sketch gets a port, and so an origin, of its own: it cannot reach into the panel.
import type { IncomingMessage, RequestListener } from 'node:http';
import path from 'node:path';
import type { PlaygroundContent, PlaygroundSketch } from '../link/playground-content.ts';
import { builtPath, readBuilt } from './built-files.ts';
import { insertFirst } from './html-text.ts';
import { listenOnLoopback, type Server } from './loopback-server.ts';
import { pageUrl, serveFolder } from './serve-folder.ts';
import { resolveTarget, type Target } from './target.ts';
import { UserError } from './user-error.ts';

const DEFAULT_PORT = 5757;
const RECORDER_PATH = '/__p5-addon-inspector.js';

export async function view(argument: string | undefined, { port }: { port?: number }): Promise<void> {
  const target = argument === undefined ? undefined : resolveTarget(argument);
  if (target?.kind === 'url') {
    throw new UserError(
      'view takes a folder, a page or a trace file. For an address, use check or the extension.',
    );
  }

  let content: PlaygroundContent = { sketches: [] };
  const serveApp = serveFolder(builtPath('playground'));
  const handle: RequestListener = (request, response) => {
    if (request.url !== '/content.json') return serveApp(request, response);
    response
      .writeHead(200, { 'content-type': 'application/json', 'cache-control': 'no-store' })
      .end(JSON.stringify(content));
  };
  const playground = await listenOnLoopback(handle, port ?? DEFAULT_PORT).catch((error: unknown) => {
    if (port !== undefined) throw error;
    return listenOnLoopback(handle);
  });
  content = await serveContent(target, new URL(playground.origin).port);
  process.stdout.write(`Playground: ${playground.origin}/\nPress Ctrl+C to stop.\n`);
}

async function serveContent(
  target: Exclude<Target, { kind: 'url' }> | undefined,
  playgroundPort: string,
): Promise<PlaygroundContent> {
  if (target?.kind === 'trace') return { sketches: [], logs: target.recording.logs };
  if (target) {
    const { origin } = await serveSketches(target.folder, playgroundPort);
    const title = path.join(path.basename(target.folder), target.page);
    return {
      sketches: [
        {
          title,
          about: 'Edit your files, then choose Reload and record.',
          url: pageUrl(origin, target.page),
        },
      ],
    };
  }
  const { origin } = await serveSketches(builtPath('playground', 'examples'), playgroundPort);
  const examples = JSON.parse(readBuilt('playground', 'examples', 'examples.json')) as PlaygroundSketch[];
  return {
    sketches: examples.map((example) => ({ ...example, url: `${origin}/${example.url}` })),
    lessons: true,
  };
}

function serveSketches(folder: string, playgroundPort: string): Promise<Server> {
  const recorder = `${readBuilt('playground', 'relay.js')}\n${readBuilt('cli', 'recorder.js')}`;
  // Opened in a tab of its own, or fetched as data, a page is served as it is.
  const isFrame = ({ headers }: IncomingMessage): boolean =>
    (headers['sec-fetch-dest'] ?? 'iframe') === 'iframe';
  const serveFiles = serveFolder(folder, (html, request) =>
    isFrame(request)
      ? insertFirst(html, `<script src="${RECORDER_PATH}" data-playground-port="${playgroundPort}"></script>`)
      : html,
  );
  return listenOnLoopback((request, response) => {
    if (request.url !== RECORDER_PATH) return serveFiles(request, response);
    response.writeHead(200, { 'content-type': 'text/javascript; charset=utf-8' }).end(recorder);
  });
}
