// Writes trace/names/table.json from real npm builds. See docs/names.md.
import { writeFileSync } from 'node:fs';
import { importTypeScript } from './import-typescript.mjs';
import { LIBRARIES, RELEASES } from './names/builds.mjs';
import { describeLibrary, describeP5 } from './names/describe.mjs';
import { fromRoot } from './paths.mjs';

const TABLE = 'trace/names/table.json';
const oneALine = (entries) => `[\n${entries.map((entry) => JSON.stringify(entry)).join(',\n')}\n]`;

const { launchPlainChromium } = await importTypeScript('e2e/support/chromium.ts');
const browser = await launchPlainChromium();
try {
  const p5 = await describeP5(browser);
  const libraries = [];
  for (const library of LIBRARIES) {
    console.log(library.build);
    const tell = (release, failure) => console.log(`  not on ${release}: ${failure.split('\n')[0]}`);
    libraries.push(await describeLibrary(browser, library, tell));
  }
  const text = `{\n"releases": ${JSON.stringify(RELEASES)},\n"p5": ${oneALine(p5)},\n"libraries": ${oneALine(libraries)}\n}\n`;
  writeFileSync(fromRoot(TABLE), text);
  console.log(`Wrote ${TABLE}: ${Math.round(text.length / 1000)} KB.`);
} finally {
  await browser.close();
}
