// Gathers what a page's frames report and print.
import type { ConsoleMessage, Frame, Page, Response } from 'playwright-core';
import { setTimeout as sleep } from 'node:timers/promises';
import { stackFrames } from '../link/stack-frames.ts';
import { snippetsFor } from '../repair/snippets.ts';
import { runJobHere } from '../source/hosts/jobs.ts';
import { readFacts } from '../source/read-facts.ts';
import { SourceReader } from '../source/source-reader.ts';
import { examine, modelOf } from '../trace/examine.ts';
import type { FileQuery } from '../trace/files/site-files.ts';
import { appendBatch, emptyLog, type BrowserError, type DocumentLog } from '../trace/log/document-log.ts';
import { HIDDEN_ERROR, MAX_TEXT_LENGTH, replacementKey } from '../trace/protocol.ts';
import type { Recording } from '../trace/trace-file.ts';
import { ConsoleLines } from './console-lines.ts';
import { findFiles, readScript, type Disk } from './nearby-files.ts';
import { CHANNEL, RECORDER_URL, ROLL_CALL_EVENT, SPEAK_UP_EVENT } from './page/console-channel.ts';
import { readInFrame } from './read-in-frame.ts';

const MESSAGE = new RegExp(`^${CHANNEL} (live|final) (\\w{1,40}) `);
const MAX_ERRORS = 50;
const ROLL_CALL_WAIT = 3000;
const READ_WAIT = 15_000;

const hasHiddenError = ({ events }: DocumentLog): boolean =>
  events.some((event) =>
    event.type === 'span-end'
      ? event.state === 'rejected' && (event.reason ?? HIDDEN_ERROR) === HIDDEN_ERROR
      : event.type === 'thrown' && event.reason === HIDDEN_ERROR,
  );

/** The text of a file that the browser does not have as it was written. */
export type WrittenText = (document: string, url: string) => string | undefined;

export class PageListener {
  /** When something other than a frame summary last happened. */
  lastNewsAt = performance.now();
  private readonly documents = new Map<string, DocumentLog>();
  private readonly answered = new Set<string>();
  private readonly console: ConsoleLines;
  private readonly errors: BrowserError[] = [];
  private readonly responses = new Map<string, Response>();
  private readonly sources = new SourceReader({
    read: (document, url) => this.readText(document, url),
    run: runJobHere,
    parse: readFacts,
    edit: snippetsFor,
    findFiles: (query) => this.findFiles(query),
  });
  private readonly found = new Set<string>();
  private readWait = READ_WAIT;

  constructor(
    private readonly page: Page,
    private readonly disk?: Disk,
  ) {
    this.console = new ConsoleLines(page);
    page.on('console', (message) => this.onConsole(message));
    page.on('pageerror', ({ name, message, stack }) => {
      const reason = `${name ? `${name}: ` : ''}${message}`.replace(/^(Uncaught )?(\(in promise\) )?/, '');
      this.console.print('error', `Uncaught ${reason}`);
      if (this.errors.length >= MAX_ERRORS || this.errors.some((error) => error.reason === reason)) return;
      const frames = stackFrames(stack).filter(
        ({ url }) => url !== RECORDER_URL && url.length <= MAX_TEXT_LENGTH,
      );
      this.errors.push({ reason: reason.slice(0, MAX_TEXT_LENGTH), stack: frames, time: Date.now() });
    });
    page.on('response', (response) => {
      if (/^(document|script)$/.test(response.request().resourceType()) && response.ok()) {
        this.responses.set(response.url(), response);
      }
    });
  }

  get logs(): DocumentLog[] {
    return this.sources.withFacts(this.recorded);
  }

  /** The browser does not say which frame an error is from, so with several only a hidden one is given its text. */
  get recorded(): DocumentLog[] {
    return [...this.documents.values()].map((log) =>
      this.documents.size === 1 || hasHiddenError(log) ? { ...log, browserErrors: this.errors } : log,
    );
  }

  /** Gives the logs the facts of the files that they lead to. */
  async readSources(): Promise<void> {
    while (await this.sources.traceBack(this.recorded));
    // What a file turns out to be can lead to another.
    while (await this.sources.catchUp(await modelOf(this.logs)));
    await this.sources.makeSnippets(this.logs, (await examine(this.logs)).findings);
  }

  private findFiles(query: FileQuery): string[] | undefined {
    const urls = this.disk && findFiles(query, this.disk);
    for (const url of urls ?? []) this.found.add(url);
    return urls;
  }

  /** As the browser got it, so that nothing is asked for twice. The frame fetches the rest, such as a source map. */
  protected readText(document: string, url: string): Promise<string | undefined> {
    if (this.disk && this.found.has(url) && !this.responses.has(url)) {
      return Promise.resolve(readScript(url, this.disk));
    }
    const text = this.responses.get(url)?.text() ?? readInFrame(this.page, document, url);
    return Promise.race([text.catch(() => undefined), sleep(this.readWait, undefined, { ref: false })]);
  }

  /** A page without p5 keeps silent, but what it has loaded and thrown helps to tell why it has none. */
  async askIfSilent(): Promise<void> {
    if (this.documents.size) return;
    const preview = this.page.frames().find((frame) => frame.url().startsWith('blob:'));
    await this.callRoll(preview ?? this.page.mainFrame(), SPEAK_UP_EVENT);
  }

  /** Takes the last events of each frame, and leaves out documents that a reload or a removal has ended. */
  async finish(): Promise<Recording & { responsive: boolean; writtenText: WrittenText }> {
    const answers = await Promise.all(this.page.frames().map((frame) => this.callRoll(frame)));
    const responsive = answers.every(Boolean);
    if (!responsive) this.readWait = ROLL_CALL_WAIT;
    await this.readSources();
    const current = this.logs.filter(({ id }) => this.answered.has(id));
    const { written } = this.sources;
    return {
      logs: (responsive && current.length ? current : this.logs).map((log) => ({ ...log, ended: true })),
      console: this.console.lines.map((line) => ({ ...line, text: written.wording(line.text) })),
      writtenText: (document, url) => written.textOf(document, url),
      responsive,
    };
  }

  private callRoll(frame: Frame, event: string = ROLL_CALL_EVENT): Promise<boolean> {
    // A frame that is still waiting for its first document has nothing to evaluate in.
    if (!frame.url()) return Promise.resolve(true);
    const answer = frame.evaluate(`void document.dispatchEvent(new Event(${JSON.stringify(event)}))`);
    return Promise.race([
      answer.then(
        () => true,
        () => true,
      ),
      sleep(ROLL_CALL_WAIT, false, { ref: false }),
    ]);
  }

  private onConsole(message: ConsoleMessage): void {
    const text = message.text();
    const [prefix, kind, id] = MESSAGE.exec(text) ?? [];
    if (!prefix || !id) return this.console.add(message);
    const before = this.documents.get(id) ?? emptyLog(id);
    const { log } = appendBatch(before, text.slice(prefix.length));
    this.documents.set(id, log);
    if (kind === 'final') this.answered.add(id);
    const latestNews = log.events.findLast((event) => replacementKey(event) === undefined);
    if (latestNews && latestNews.seq > before.last) this.lastNewsAt = performance.now();
  }
}
