// Opens a page in headless Chromium, with the recorder in every frame.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { fold } from '../trace/fold.ts';
import type { Model } from '../trace/model.ts';
import type { Recording } from '../trace/trace-file.ts';
import type { Disk } from './nearby-files.ts';
import { PageListener, type WrittenText } from './page-listener.ts';
import { watchSecrets } from './page-secrets.ts';
import { RECORDER_URL } from './page/console-channel.ts';
import { hasSettled, type Progress } from './settling.ts';
import { firstLine, UserError } from './user-error.ts';

const POLL_INTERVAL = 100;
const ANSWER_WAIT = 20_000;
// A script that never arrives holds the load event back for good.
const LOAD_WAIT = 10_000;

export interface PageRecording extends Recording {
  /** What the user should know about how the recording ended. */
  notes: string[];
  /** Absent for a saved trace. */
  writtenText?: WrittenText;
  /** From its files and requests. They are for masking, and are never saved. */
  secrets?: string[];
}

export interface RecordOptions {
  /** Without it, it records until start-up has settled. */
  seconds?: number;
  onProgress?: (status: string) => void;
  /** Where the page's files are, if they are on this machine. */
  disk?: Disk;
  /** A rerun's own rule. `asUsual` is whether any other recording would end now. */
  isOver?: (model: Model, progress: Progress, asUsual: boolean) => boolean;
}

/** `scripts` are the relay and the recorder. */
export async function recordPage(
  page: Page,
  url: string,
  scripts: string[],
  { seconds, onProgress, disk, isOver: rule }: RecordOptions = {},
): Promise<PageRecording> {
  await page.context().addInitScript({ content: `${scripts.join('\n')}\n//# sourceURL=${RECORDER_URL}` });
  const listener = new PageListener(page, disk);
  const secrets = watchSecrets(page);
  let loadedAt: number | undefined;
  let crashed = false;
  page.on('load', () => (loadedAt ??= performance.now()));
  page.on('crash', () => (crashed = true));

  await open(page, url);
  const openedAt = performance.now();
  const isOver = (now: number): boolean => {
    const quietFor = now - Math.max(listener.lastNewsAt, loadedAt ?? openedAt);
    const progress = { loaded: loadedAt !== undefined, elapsed: now - openedAt, quietFor };
    const asUsual =
      seconds === undefined
        ? hasSettled(fold(listener.logs), progress)
        : now >= (loadedAt ?? openedAt + LOAD_WAIT) + seconds * 1000;
    return rule?.(fold(listener.logs), progress, asUsual) ?? asUsual;
  };
  while (!crashed && !isOver(performance.now())) {
    const elapsed = Math.floor((performance.now() - openedAt) / 1000);
    onProgress?.(`${loadedAt === undefined ? 'loading' : 'recording'}, ${elapsed} s`);
    await sleep(POLL_INTERVAL);
  }

  await listener.askIfSilent();
  const { responsive, ...recording } = await listener.finish();
  const notes: string[] = [];
  if (crashed) notes.push('The page crashed, so the recording ends early.');
  else if (!responsive) {
    notes.push('The page stopped responding, perhaps in an endless loop, so the recording ends early.');
  } else if (loadedAt === undefined) {
    notes.push('The page never finished loading, and p5 starts a sketch only after that.');
  }
  return { ...recording, notes, secrets: [...secrets] };
}

async function open(page: Page, url: string): Promise<void> {
  const response = await page
    .goto(url, { waitUntil: 'commit', timeout: ANSWER_WAIT })
    .catch((error: unknown) => {
      throw new UserError(`Cannot open ${url}: ${explain(firstLine(error))}.`);
    });
  if (response && response.status() >= 400) {
    throw new UserError(`Cannot open ${url}: the server answered ${response.status()}.`);
  }
}

function explain(message: string): string {
  if (message.includes('Timeout')) return `the server gave no answer in ${ANSWER_WAIT / 1000} s`;
  if (message.includes('ERR_CONNECTION_REFUSED')) return 'nothing is listening there';
  if (message.includes('ERR_NAME_NOT_RESOLVED')) return 'no server has that name';
  if (message.includes('ERR_UNSAFE_PORT')) return 'browsers refuse to use that port';
  if (message.includes('ERR_HTTP_RESPONSE_CODE_FAILURE')) return 'the server answered with an error';
  return /net::\w+/.exec(message)?.[0] ?? message.replace(/^page\.goto: /, '');
}
