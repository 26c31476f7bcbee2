// What a page prints, without the browser's complaints about requests that the sketch never made.
import type { ConsoleMessage, Page } from 'playwright-core';
import type { ConsoleLine } from '../trace/trace-file.ts';

const MAX_LINES = 10_000;
const MAX_TEXT = 10_000;

const FAILED_TO_LOAD = 'Failed to load resource';
/** The address that a complaint about CORS, a content policy or a `file:` page is about. */
const ADDRESS = /\b(?:https?|file):\/\/[^\s']*[^\s'.]/;
const P5_TRANSLATION = /\/npm\/p5(?:@[^/]*)?\/translations\/([^/]+)\//;
const P5_COMPLAINT = /^Translations failed to load \(/;

export class ConsoleLines {
  private readonly kept: (ConsoleLine & { address?: string })[] = [];
  private readonly languages = new Set<string>();
  private dropped = 0;

  constructor(page: Page) {
    page.on('request', (request) => this.noteTranslation(request.url()));
  }

  get lines(): ConsoleLine[] {
    // p5 2.x looks for its language beside the page. Only its next request, to the CDN, shows whose that was.
    const local = [...this.languages].map((language) => `/${language}.json`);
    const lines = this.kept
      .filter(({ address }) => !local.some((name) => address?.endsWith(name)))
      .map(({ level, text }) => ({ level, text }));
    return this.dropped
      ? [...lines, { level: 'info', text: `(${this.dropped} more lines were left out)` }]
      : lines;
  }

  add(message: ConsoleMessage): void {
    const [level, text] = [message.type(), message.text()];
    if (level === 'debug' && P5_COMPLAINT.test(text)) return;
    // The browser's own messages have no arguments.
    if (level !== 'error' || message.args().length) return this.print(level, text);

    const hasFailed = text.startsWith(FAILED_TO_LOAD);
    const address = hasFailed ? message.location().url : ADDRESS.exec(text)?.[0];
    if (!address) return this.print(level, text);
    // The browser asks for an icon by itself.
    if (address.endsWith('/favicon.ico') || this.noteTranslation(address)) return;
    this.print(level, hasFailed ? `${text}: ${address}` : text, address);
  }

  print(level: string, text: string, address?: string): void {
    if (this.kept.length < MAX_LINES) this.kept.push({ level, text: text.slice(0, MAX_TEXT), address });
    else this.dropped++;
  }

  private noteTranslation(url: string): boolean {
    const language = P5_TRANSLATION.exec(url)?.[1];
    if (language) this.languages.add(language);
    return language !== undefined;
  }
}
