import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { build } from 'vite';
import { importTypeScript } from './import-typescript.mjs';
import { fromRoot } from './paths.mjs';

const EXAMPLE_P5_PACKAGES = { 'p5-1': 'p5-1.11', 'p5-2.0': 'p5-2.0', 'p5-2': 'p5' };

const readJson = (file) => JSON.parse(readFileSync(fromRoot(file), 'utf8'));
const copy = (from, to) => cpSync(fromRoot(from), fromRoot(to), { recursive: true });

/** manifest.json holds the keys of both browsers, and each objects to the other's. */
function writeManifests() {
  const { background, minimum_chrome_version, browser_specific_settings, ...shared } =
    readJson('manifest.json');
  const { version } = readJson('package.json');
  const manifests = {
    chromium: {
      ...shared,
      version,
      minimum_chrome_version,
      background: { service_worker: background.service_worker },
    },
    firefox: { ...shared, version, browser_specific_settings, background: { scripts: background.scripts } },
  };
  for (const [browser, manifest] of Object.entries(manifests)) {
    writeFileSync(fromRoot('dist', browser, 'manifest.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  }
}

function writeAddonTypes(name) {
  const { outputText } = ts.transpileDeclaration(readFileSync(fromRoot('addons', `${name}.ts`), 'utf8'), {});
  writeFileSync(fromRoot('dist/addons', `${name}.d.mts`), outputText);
}

const configFile = fromRoot('vite.config.ts');
const { BUNDLES } = await importTypeScript('vite.config.ts');
process.env.NODE_ENV = 'production';

rmSync(fromRoot('dist'), { recursive: true, force: true });
for (const mode of Object.keys(BUNDLES)) await build({ configFile, mode, logLevel: 'warn' });

copy('LICENSE', 'dist/chromium/LICENSE');
copy('dist/chromium', 'dist/firefox');
writeManifests();
writeAddonTypes('p5.order');
writeAddonTypes('p5.load');
copy('dist/chromium/recorder.js', 'dist/cli/recorder.js');
chmodSync(fromRoot('dist/cli/main.js'), 0o755);
copy('dist/chromium/recorder.js', 'dist/playground/recorder.js');
copy('dist/addons/p5.order.js', 'dist/playground/p5.order.js');
// `view` answers with its own. This one makes the folder a static site of the lessons.
writeFileSync(fromRoot('dist/playground/content.json'), JSON.stringify({ sketches: [], lessons: true }));
copy('playground/examples', 'dist/playground/examples');
for (const [folder, name] of Object.entries(EXAMPLE_P5_PACKAGES)) {
  copy(`node_modules/${name}/lib/p5.min.js`, `dist/playground/examples/${folder}/p5.min.js`);
  copy(`node_modules/${name}/license.txt`, `dist/playground/examples/${folder}/license.txt`);
}
// Not on standard output, where `npm pack` gives its result.
console.error('Built dist/chromium, dist/firefox, dist/addons, dist/cli and dist/playground.');
