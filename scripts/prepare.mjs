// npm runs this before it packs, and when it installs from a git URL. A fresh clone has no build tools yet.
import { existsSync } from 'node:fs';
import { fromRoot } from './paths.mjs';

const hasTools = existsSync(fromRoot('node_modules', 'vite'));
// `npm install --omit=dev` has left them out on purpose.
if (hasTools || !['install', 'ci'].includes(process.env.npm_command)) {
  if (!hasTools) await import('./ensure-packages.mjs');
  await import('./build.mjs');
}
