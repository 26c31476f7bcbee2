#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import packageJson from '../package.json' with { type: 'json' };
import type { IgnoreRule } from '../trace/findings/ignoring.ts';
import { MANUAL } from '../trace/findings/manual.ts';
import { nearestName } from '../trace/findings/nearest-name.ts';
import { check, type CheckOptions } from './check.ts';
import { BROWSER_SETTING } from './find-browser.ts';
import { maskedLine } from './report-mask.ts';
import { printable } from './terminal-text.ts';
import { COULD_NOT_RUN, firstLine, UserError } from './user-error.ts';
import { view } from './view.ts';

const ROOT_HELP = 'serve all of this folder, which holds the page, and nothing above it';

function parseSeconds(text: string): number {
  if (!/^\d*\.?\d+$/.test(text)) {
    throw new InvalidArgumentError('Give a number of seconds, such as 2 or 0.5.');
  }
  return Number(text);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) {
    throw new InvalidArgumentError('Give a number from 0 to 65535.');
  }
  return Number(text);
}

function parseIgnore(text: string, earlier: IgnoreRule[] = []): IgnoreRule[] {
  const [code = '', ...addon] = text.split(':');
  const codes = [...MANUAL.keys()];
  if (!codes.includes(code)) {
    const meant = nearestName(code, codes);
    throw new InvalidArgumentError(
      meant ? `Did you mean ${meant}?` : `The codes are ${codes.sort().join(', ')}.`,
    );
  }
  return [...earlier, { code, addon: addon.join(':') || undefined }];
}

function parseBuilds(text: string, earlier: string[] = []): string[] {
  // The path of a file may have a comma in it.
  return [...earlier, ...(existsSync(text) ? [text] : text.split(',').map((label) => label.trim()))];
}

const program = new Command(packageJson.name)
  .description('Shows how the addons of a p5.js page register, order themselves and load.')
  .version(packageJson.version)
  .exitOverride();

program
  .command('check')
  .description('record pages in headless Chromium and report on them')
  .argument('<target...>', 'URLs, folders, HTML pages or trace files; * matches any name')
  .option('--repair', 'look for edits with which the sketch runs, and show them; writes nothing')
  .option('--fix', 'as --repair, and write a verified repair to the folder')
  .option('--json', 'print each report as one line of JSON')
  .addOption(
    new Option('--fail-on <severity>', 'the mildest finding that fails the check')
      .choices(['error', 'warning'])
      .default('error'),
  )
  .option('--ignore <code[:addon]>', 'leave out these findings; can be repeated', parseIgnore)
  .option('--notes', "show each note on an addon's naming and wrapping")
  .option('--root <folder>', ROOT_HELP)
  .option('--p5 <version|file>', "run on this p5 in place of the page's; repeat it for a table", parseBuilds)
  .option('--duration <seconds>', "record for this long after the page's load event", parseSeconds)
  .option('--save <file>', 'save the recording as a trace file')
  .option('--timeline <file>', "export the start-up for Perfetto or Chrome's Performance panel")
  .option('--keep-secrets', 'leave keys and passwords in the report and in saved files')
  .option('--browser <path>', `the Chromium, Chrome or Edge to use (or set ${BROWSER_SETTING})`)
  .addHelpText(
    'after',
    '\nExit code: 0 if it passes, 1 if a finding fails it, 2 if a page could not be checked.',
  )
  .action(async (targets: string[], options: CheckOptions) => {
    process.exitCode = await check(targets, options);
  });

program
  .command('view')
  .description('serve a sketch beside the panel, in an ordinary tab')
  .argument('[target]', 'a folder, an HTML page or a trace file; without one, the examples')
  .option('--port <number>', 'the port of the playground', parsePort)
  .option('--root <folder>', ROOT_HELP)
  .action(view);

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_RUN;
  } else {
    const message =
      error instanceof UserError ? error.message : `Something unexpected went wrong: ${firstLine(error)}`;
    const keepSecrets = process.argv.includes('--keep-secrets');
    process.stderr.write(`${printable(maskedLine(message, { keepSecrets }))}\n`);
    process.exitCode = COULD_NOT_RUN;
  }
}
