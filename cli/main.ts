#!/usr/bin/env node
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import packageJson from '../package.json' with { type: 'json' };
import { check, type CheckOptions } from './check.ts';
import { BROWSER_SETTING } from './find-browser.ts';
import { printable } from './terminal-text.ts';
import { firstLine, UserError } from './user-error.ts';
import { view } from './view.ts';

const COULD_NOT_RUN = 2;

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

const program = new Command(packageJson.name)
  .description('Shows how the addons of a p5.js page register, order themselves and load.')
  .version(packageJson.version)
  .exitOverride();

program
  .command('check')
  .description('record a page in headless Chromium and report on it')
  .argument('<target>', 'a URL, a folder, an HTML page or a trace file')
  .option('--json', 'print the report as one JSON object')
  .option('--duration <seconds>', "record for this long after the page's load event", parseSeconds)
  .option('--save <file>', 'save the recording as a trace file')
  .option('--browser <path>', `the Chromium or Chrome to use (or set ${BROWSER_SETTING})`)
  .addHelpText('after', '\nExit code: 0 without an error finding, 1 with one, 2 if the check could not run.')
  .action(async (target: string, options: CheckOptions) => {
    process.exitCode = await check(target, options);
  });

program
  .command('view')
  .description('serve a sketch beside the panel, in an ordinary tab')
  .argument('[target]', 'a folder, an HTML page or a trace file; without one, the examples')
  .option('--port <number>', 'the port of the playground', parsePort)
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
    process.stderr.write(`${printable(message)}\n`);
    process.exitCode = COULD_NOT_RUN;
  }
}
