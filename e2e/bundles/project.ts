// A user's Vite project on a real p5 from npm: built, or under the development server.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { build, createServer } from 'vite';
import { fromRoot } from '../../scripts/paths.mjs';
import { html, LOOPBACK_ONLY } from '../support/site.ts';

const PACKAGES = { 1: 'p5-1.11', 2: 'p5' };

/** `files` has `src/main.js` or `src/main.ts`. */
export function writeProject(api, files) {
  const root = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'vite-project-')));
  const entry = Object.keys(files).find((name) => name.startsWith('src/main.'));
  const all = { 'index.html': html(`<script type="module" src="/${entry}"></script>`), ...files };
  mkdirSync(path.join(root, 'node_modules'));
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), text);
  }
  symlinkSync(fromRoot('node_modules', PACKAGES[api]), path.join(root, 'node_modules/p5'), 'junction');
  const alias = { 'p5-addon-inspector/order': fromRoot('dist/addons/p5.order.mjs') };
  return {
    root,
    config: { root, configFile: false, logLevel: 'silent', resolve: { alias } },
    remove: () => rmSync(root, { recursive: true }),
  };
}

/** The files of a minified build. `sourcemap` is true, false or 'inline'. */
export async function viteBuild(api, files, sourcemap, options = {}) {
  const { config, remove } = writeProject(api, files);
  try {
    const { output } = await build({ ...config, build: { write: false, sourcemap, ...options } });
    return Object.fromEntries(output.map(({ fileName, code, source }) => [fileName, code ?? source]));
  } finally {
    remove();
  }
}

export async function viteDevServer(api, files) {
  const { config, remove } = writeProject(api, files);
  const headers = { 'content-security-policy': `${LOOPBACK_ONLY} ws://127.0.0.1:*` };
  const server = await createServer({
    ...config,
    server: { host: '127.0.0.1', port: 0, headers, watch: null, fs: { strict: false } },
  });
  await server.listen();
  // Vite bundles p5 when it is first asked for, and a recording would not wait for that.
  await server.environments.client.depsOptimizer.scanProcessing;
  const { discovered, optimized } = server.environments.client.depsOptimizer.metadata;
  await Promise.all(Object.values({ ...discovered, ...optimized }).map(({ processing }) => processing));
  return { url: server.resolvedUrls.local[0], close: () => server.close().then(remove) };
}
