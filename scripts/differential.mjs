// The long form of e2e/differential.test.ts: `differential.mjs [programs] [seed]`. Each program runs on three builds.
import { importTypeScript } from './import-typescript.mjs';

const [count = 334, seed = 2] = process.argv.slice(2).map(Number);
const { launchPlainChromium } = await importTypeScript('e2e/support/chromium.ts');
const { compareRuns } = await importTypeScript('e2e/differential/compare.ts');

function onRun({ same, index, build, page, without, watched }) {
  if (same) return;
  const scripts = Object.entries(page).filter(([name]) => name.endsWith('.js'));
  console.log(`Program ${index} differs on ${build}:`, JSON.stringify({ scripts, without, watched }));
}

const browser = await launchPlainChromium();
const runs = await compareRuns(browser, { seed, count, onRun }).finally(() => browser.close());
const share = (holds) => runs.filter(holds).length;
console.log(`${runs.length} runs from seed ${seed}: ${share(({ same }) => !same)} differ.`);
console.log(
  `${share(({ without }) => without.calls.some((call) => call.startsWith('draw')))} drew,`,
  `${share(({ without }) => without.errors.length || without.calls.some((call) => call.startsWith('uncaught')))} had an uncaught error,`,
  `${share(({ without }) => without.onPage === false)} removed themselves.`,
);
process.exitCode = runs.every(({ same }) => same) ? 0 : 1;
