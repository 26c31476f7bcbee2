// Keeps the facts of a recording's files up to date. The host says how to get a text, and where it is parsed.
import type { DocumentLog } from '../trace/document-log.ts';
import type { FileFacts } from '../trace/file-facts.ts';
import type { Model } from '../trace/model.ts';
import { wantedFiles, type WantedFile } from '../trace/wanted-files.ts';

export interface SourceHost {
  /** Nothing if the file cannot be read. */
  read(document: string, url: string): Promise<string | undefined>;
  parse(file: WantedFile, text: string): Promise<FileFacts | undefined> | FileFacts;
}

interface Reading {
  /** What was asked of the file. Another missing name is a reason to look again. */
  question: string;
  done: Promise<void>;
  facts?: FileFacts;
}

export class SourceReader {
  private readonly readings = new Map<string, Map<string, Reading>>();
  private readonly lists = new Map<string, FileFacts[]>();

  constructor(private readonly host: SourceHost) {}

  /** Reads what the model has come to need. Resolves to whether anything was new. */
  async catchUp(model: Model): Promise<boolean> {
    for (const document of this.readings.keys()) {
      if (model.documents.some(({ id }) => id === document)) continue;
      this.readings.delete(document);
      this.lists.delete(document);
    }
    const fresh = wantedFiles(model).filter((file) => this.begin(file));
    await Promise.all(
      [...this.readings.values()].flatMap((files) => [...files.values()].map(({ done }) => done)),
    );
    return fresh.length > 0;
  }

  /** The logs, with the facts that have been read so far. */
  withFacts(logs: readonly DocumentLog[]): DocumentLog[] {
    return logs.map((log) => (this.lists.has(log.id) ? { ...log, files: this.lists.get(log.id) } : log));
  }

  private begin(file: WantedFile): boolean {
    const { document, url, whole, names } = file;
    const files = this.readings.get(document) ?? new Map<string, Reading>();
    const before = files.get(url);
    const question = JSON.stringify([whole, names]);
    if (before?.question === question || (before?.facts && !before.facts.skimmed)) return false;

    const read = async (): Promise<void> => {
      const text = await this.host.read(document, url);
      const facts = text === undefined ? undefined : await this.host.parse(file, text);
      if (!facts || this.readings.get(document)?.get(url) !== reading) return;
      reading.facts = facts;
      this.lists.set(
        document,
        [...files.values()].flatMap((other) => other.facts ?? []),
      );
    };
    const reading: Reading = { question, facts: before?.facts, done: read() };
    this.readings.set(document, files.set(url, reading));
    return true;
  }
}
