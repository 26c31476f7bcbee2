// Gathers what a page's frames report and print.
import type { Frame, Page } from 'playwright-core';
import { setTimeout as sleep } from 'node:timers/promises';
import { appendBatch, emptyLog, type DocumentLog } from '../trace/document-log.ts';
import { replacementKey } from '../trace/protocol.ts';
import type { ConsoleLine, Recording } from '../trace/trace-file.ts';
import { CHANNEL, ROLL_CALL_EVENT } from './page/console-channel.ts';

const MESSAGE = new RegExp(`^${CHANNEL} (live|final) (\\w{1,40}) `);
const MAX_CONSOLE_LINES = 10_000;
const MAX_CONSOLE_TEXT = 10_000;
const ROLL_CALL_WAIT = 3000;

export class PageListener {
  /** When something other than a frame summary last happened. */
  lastNewsAt = performance.now();
  private readonly documents = new Map<string, DocumentLog>();
  private readonly answered = new Set<string>();
  private readonly console: ConsoleLine[] = [];
  private droppedLines = 0;

  constructor(private readonly page: Page) {
    page.on('console', (message) => {
      // The browser asks for an icon by itself, and its complaint names no file: it reads like a fault of the sketch.
      if (message.type() === 'error' && message.location().url.endsWith('/favicon.ico')) return;
      this.onConsole(message.type(), message.text());
    });
    page.on('pageerror', ({ name, message }) =>
      this.print('error', `Uncaught ${name ? `${name}: ` : ''}${message}`),
    );
  }

  get logs(): DocumentLog[] {
    return [...this.documents.values()];
  }

  /** Takes the last events of each frame, and leaves out documents that a reload or a removal has ended. */
  async finish(): Promise<Recording & { responsive: boolean }> {
    const answers = await Promise.all(this.page.frames().map((frame) => this.callRoll(frame)));
    const responsive = answers.every(Boolean);
    const current = this.logs.filter(({ id }) => this.answered.has(id));
    const dropped = this.droppedLines
      ? [{ level: 'info', text: `(${this.droppedLines} more lines were left out)` }]
      : [];
    return {
      logs: responsive && current.length ? current : this.logs,
      console: [...this.console, ...dropped],
      responsive,
    };
  }

  private callRoll(frame: Frame): Promise<boolean> {
    // A frame that is still waiting for its first document has nothing to evaluate in.
    if (!frame.url()) return Promise.resolve(true);
    const answer = frame.evaluate(
      `void document.dispatchEvent(new Event(${JSON.stringify(ROLL_CALL_EVENT)}))`,
    );
    return Promise.race([
      answer.then(
        () => true,
        () => true,
      ),
      sleep(ROLL_CALL_WAIT, false, { ref: false }),
    ]);
  }

  private onConsole(level: string, text: string): void {
    const [prefix, kind, id] = MESSAGE.exec(text) ?? [];
    if (!prefix || !id) return this.print(level, text);
    const before = this.documents.get(id) ?? emptyLog(id);
    const { log } = appendBatch(before, text.slice(prefix.length));
    this.documents.set(id, log);
    if (kind === 'final') this.answered.add(id);
    const latestNews = log.events.findLast((event) => replacementKey(event) === undefined);
    if (latestNews && latestNews.seq > before.last) this.lastNewsAt = performance.now();
  }

  private print(level: string, text: string): void {
    if (this.console.length < MAX_CONSOLE_LINES) {
      this.console.push({ level, text: text.slice(0, MAX_CONSOLE_TEXT) });
    } else this.droppedLines++;
  }
}
