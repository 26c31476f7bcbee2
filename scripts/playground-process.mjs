import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fromRoot } from './paths.mjs';

/** Runs the built `view` command on a free port. */
export async function startPlayground(...args) {
  const child = spawn(process.execPath, [fromRoot('dist/cli/main.js'), 'view', ...args, '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  for await (const line of createInterface(child.stdout)) {
    const [url] = /http:\S+/.exec(line) ?? [];
    if (!url) continue;
    const { sketches } = await (await fetch(`${url}content.json`)).json();
    return { url, sketches, close: () => child.kill() };
  }
  throw new Error('The playground did not start.');
}
