// Starts a browser in a fresh profile, with the extension loaded: `open-browser.mjs chromium|firefox [url] [flags]`.
import webExt from 'web-ext';
import { browserPath } from './browsers.mjs';
import { fromRoot } from './paths.mjs';
import { startPlayground } from './playground-process.mjs';

const [name, ...rest] = process.argv.slice(2);
const flags = rest.filter((argument) => argument.startsWith('-'));
const url = rest.find((argument) => !argument.startsWith('-'));

function browserOptions(binary) {
  if (name === 'firefox')
    return { target: ['firefox-desktop'], firefox: binary, args: ['--devtools', ...flags] };
  // Chromium will not start as root with its sandbox on.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return {
    target: ['chromium'],
    chromiumBinary: binary,
    args: ['--auto-open-devtools-for-tabs', ...asRoot, ...flags],
  };
}

let examples;
try {
  const options = browserOptions(browserPath(name));
  examples = url ? undefined : await startPlayground();
  const startUrl = url ?? examples.sketches[0].url;
  const runner = await webExt.cmd.run({
    ...options,
    sourceDir: fromRoot('dist', name),
    startUrl,
    noReload: true,
    noInput: true,
  });
  runner.registerCleanup(() => examples?.close());
  console.log(`Opened ${startUrl}\nIn DevTools, choose the "p5 Addons" tab, then "Reload and record".`);
} catch (error) {
  examples?.close();
  console.error(error.message);
  process.exit(1);
}
