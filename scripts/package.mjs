// Zips each built extension for its store: `package.mjs [folder]`.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import webExt from 'web-ext';
import { fromRoot } from './paths.mjs';

const { name, version } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
const artifactsDir = path.resolve(process.argv[2] ?? fromRoot('dist/packages'));
const keepRunning = { shouldExitProgram: false };

const { errors } = await webExt.cmd.lint(
  { sourceDir: fromRoot('dist/firefox'), output: 'none' },
  keepRunning,
);
for (const { file, message } of errors) console.error(`${file}: ${message}`);
if (errors.length) process.exit(1);

for (const browser of ['chromium', 'firefox']) {
  const { extensionPath } = await webExt.cmd.build(
    {
      sourceDir: fromRoot('dist', browser),
      artifactsDir,
      filename: `${name}-${version}-${browser}.zip`,
      overwriteDest: true,
    },
    { ...keepRunning, showReadyMessage: false },
  );
  console.log(extensionPath);
}
