// Gets the text of a page's files from its frame, and has a worker parse them.
import type { RunJob } from '../../source/hosts/jobs.ts';
import type { SourceHost } from '../../source/source-reader.ts';
import type { FindFiles } from '../../trace/files/site-files.ts';
import type { WantedFile } from '../../trace/files/wanted-files.ts';
import type { FileFacts } from '../../trace/log/file-facts.ts';
import type { Snippet } from '../../trace/log/snippet.ts';
import type { Job } from './source-worker.ts';

// A request may be lost with its connection.
const ASK_AGAIN_AFTER = 3000;
const MAX_TRIES = 3;

type Answer<Value> = (value: Value | undefined) => void;

export class PageTexts implements SourceHost {
  private readonly reads = new Map<string, { text: Promise<string | undefined>; answer: Answer<string> }>();
  private readonly jobs = new Map<number, Answer<unknown>>();
  private worker: Worker | undefined;
  private lastId = 0;

  constructor(
    private readonly ask: (document: string, url: string) => void,
    readonly findFiles?: FindFiles,
  ) {}

  read(document: string, url: string): Promise<string | undefined> {
    const key = `${document} ${url}`;
    const known = this.reads.get(key);
    if (known) return known.text;
    const read = {
      text: Promise.resolve<string | undefined>(undefined),
      answer: (() => {}) as Answer<string>,
    };
    read.text = new Promise((resolve) => (read.answer = resolve));
    this.reads.set(key, read);
    const ask = (tries: number): void => {
      if (this.reads.get(key) !== read) return;
      if (!tries) return this.receive(document, url, undefined);
      setTimeout(() => ask(tries - 1), ASK_AGAIN_AFTER);
      this.ask(document, url);
    };
    ask(MAX_TRIES);
    return read.text;
  }

  receive(document: string, url: string, text: string | undefined): void {
    this.reads.get(`${document} ${url}`)?.answer(text);
    this.reads.delete(`${document} ${url}`);
  }

  parse(file: WantedFile, text: string): Promise<FileFacts | undefined> {
    return this.inWorker({ name: 'parse', args: [file, text] });
  }

  edit(...args: Parameters<SourceHost['edit']>): Promise<Snippet[] | undefined> {
    return this.inWorker({ name: 'edit', args });
  }

  readonly run = ((...args: unknown[]) => this.inWorker({ name: 'map', args })) as RunJob;

  private inWorker<Result>(job: Job): Promise<Result | undefined> {
    const id = ++this.lastId;
    (this.worker ??= this.startWorker()).postMessage({ id, job });
    return new Promise((resolve) => this.jobs.set(id, resolve as Answer<unknown>));
  }

  private startWorker(): Worker {
    const worker = new Worker(new URL('./source-worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data: { id, result } }: MessageEvent<{ id: number; result?: unknown }>) => {
      this.jobs.get(id)?.(result);
      this.jobs.delete(id);
    };
    worker.onerror = () => {
      for (const answer of this.jobs.values()) answer(undefined);
      this.jobs.clear();
      this.worker = undefined;
    };
    return worker;
  }
}
