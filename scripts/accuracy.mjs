// Measures how often the inspector is right. See docs/accuracy.md.
import os from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { printFindings, printOrder, printRepairs } from './accuracy/print.mjs';
import { importTypeScript } from './import-typescript.mjs';

function atLeast(least) {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Give a whole number from ${least}.`);
    return Number(text);
  };
}

const program = new Command('npm run accuracy --')
  .argument('[sets]', 'how many sets of addons to generate for order', atLeast(1), 100)
  .argument('[seed]', 'the same as --seed', atLeast(0), 1)
  .addOption(new Option('--only <part>', 'repair includes findings').choices(['order', 'findings', 'repair']))
  .option('--seed <number>', 'chooses the sets and the breaks', atLeast(0))
  .option('--pages <number>', 'how many failing pages to take', atLeast(1), 80)
  .option('--match <text>', 'take only the broken pages whose title has this text')
  .option(
    '--jobs <number>',
    'how many checks run side by side',
    atLeast(1),
    Math.min(4, os.availableParallelism()),
  )
  .parse();
const [sets, seedArgument] = program.processedArgs;
const { only, seed = seedArgument, pages, match, jobs } = program.opts();

const { launchPlainChromium } = await importTypeScript('e2e/support/chromium.ts');
const { measureAccuracy } = await importTypeScript('e2e/accuracy/measure.ts');
const { brokenPages, measureBrokenPages } = await importTypeScript('e2e/accuracy/broken-pages.ts');
const { Progress } = await importTypeScript('cli/progress.ts');
if (brokenPages(seed, match).flat().length === 0)
  program.error(`No broken page has "${match}" in its title.`);

const progress = new Progress(process.stderr);
const browser = await launchPlainChromium();
try {
  if (!only || only === 'order') printOrder(await measureAccuracy(browser, { sets, seed }), { sets, seed });
  if (!only) console.log();
  if (only !== 'order') {
    const repair = only !== 'findings';
    const onProgress = (status) => progress.show(status);
    const result = await measureBrokenPages(browser, {
      pages,
      seed,
      match,
      repair,
      jobs,
      onProgress,
    }).finally(() => progress.clear());
    printFindings(result, { seed });
    if (repair) printRepairs(result);
  }
} finally {
  await browser.close();
}
