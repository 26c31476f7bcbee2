// Records the pages of e2e/causes again: all of them, or those whose names start with an argument.
import { importTypeScript } from './import-typescript.mjs';

const { launchPlainChromium } = await importTypeScript('e2e/support/chromium.ts');
const { CAUSE_PAGES } = await importTypeScript('e2e/causes/pages.ts');
const { recordCause } = await importTypeScript('e2e/causes/record.ts');
const { saveRecording } = await importTypeScript('e2e/causes/recordings.ts');

const prefixes = process.argv.slice(2);
const browser = await launchPlainChromium();
try {
  for (const [name, cause] of Object.entries(CAUSE_PAGES)) {
    if (prefixes.length && !prefixes.some((prefix) => name.startsWith(prefix))) continue;
    saveRecording(name, await recordCause(browser, cause));
    console.log(name);
  }
} finally {
  await browser.close();
}
