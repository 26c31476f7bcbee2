// Measures what the inspector costs: `bench.mjs [name of a measure]...`. docs/performance.md has the method.
import { importTypeScript } from './import-typescript.mjs';

const { launchPlainChromium } = await importTypeScript('e2e/support/chromium.ts');
const measures = {
  ...(await importTypeScript('e2e/bench/page-cost.ts')),
  ...(await importTypeScript('e2e/bench/panel-cost.ts')),
  ...(await importTypeScript('e2e/bench/repair-cost.ts')),
  ...(await importTypeScript('e2e/bench/start-up-truth.ts')),
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(measures);
if (names.some((name) => !Object.hasOwn(measures, name))) {
  console.error(`The measures are ${Object.keys(measures).join(', ')}.`);
  process.exit(2);
}

const browser = await launchPlainChromium();
try {
  console.log(`Chromium ${browser.version()}. Medians, with the middle half in brackets.`);
  for (const name of names)
    await measures[name](browser, (what, result) => console.log(`${what.padEnd(48)}${result}`));
} finally {
  await browser.close();
}
