// Keeps what is known from a recording's files up to date. The host says how to get a text, and where it is parsed.
import { fileQueryOf, unloadedScripts, type FindFiles } from '../trace/files/site-files.ts';
import { wantedFiles, type WantedFile } from '../trace/files/wanted-files.ts';
import type { Finding } from '../trace/findings/finding.ts';
import type { Proposal } from '../trace/findings/proposal.ts';
import { keyOf, proposalToShow } from '../trace/findings/snippets.ts';
import type { DocumentLog } from '../trace/log/document-log.ts';
import type { FileFacts } from '../trace/log/file-facts.ts';
import type { Snippet } from '../trace/log/snippet.ts';
import type { Model, PageDocument } from '../trace/model.ts';
import { withLibraries, type FileToRead } from '../trace/uses/library-files.ts';
import { WrittenLogs, type MappingHost } from './hosts/written-logs.ts';

const MAX_SNIPPETS = 10;

export interface SourceHost extends MappingHost {
  parse(file: WantedFile, text: string): Promise<FileFacts | undefined> | FileFacts;
  edit(log: DocumentLog, proposals: Proposal[], texts: Map<string, string>): Promise<Snippet[] | undefined>;
  /** For a host that can look into the page's folder. */
  findFiles?: FindFiles;
}

interface Reading {
  /** What was asked of the file. Another missing name is a reason to look again. */
  question: string;
  done: Promise<void>;
  facts?: FileFacts;
}

interface Known {
  readings: Map<string, Reading>;
  /** Of the user's own files. */
  texts: Map<string, string>;
  proposed?: string;
  /** What the host was last asked about the page's folder. */
  search?: { question: string; done: Promise<void> };
  extras: Pick<DocumentLog, 'files' | 'snippets' | 'siteFiles'>;
}

export class SourceReader {
  private readonly documents = new Map<string, Known>();
  readonly written: WrittenLogs;

  constructor(private readonly host: SourceHost) {
    this.written = new WrittenLogs(host);
  }

  /** Finds where the code in the recorded logs was written. Resolves to whether anything was new. */
  traceBack(recorded: readonly DocumentLog[]): Promise<boolean> {
    return this.written.catchUp(recorded);
  }

  /** Those of the user's own files that have been read. */
  get ownTexts(): string[] {
    return [...this.documents.values()].flatMap(({ texts }) => [...texts.values()]);
  }

  /** Reads what the model has come to need. Resolves to whether anything was new. */
  async catchUp(model: Model): Promise<boolean> {
    for (const document of this.documents.keys()) {
      if (!model.documents.some(({ id }) => id === document)) this.documents.delete(document);
    }
    const fresh = [...withLibraries(model, wantedFiles(model)), ...unloadedScripts(model)].filter((file) =>
      this.begin(file),
    );
    const searched = model.documents.filter((document) => this.search(model, document));
    await Promise.all(
      [...this.documents.values()].flatMap(({ readings, search }) =>
        [...readings.values(), search].map((work) => work?.done),
      ),
    );
    return fresh.length + searched.length > 0;
  }

  /** Makes the code that the findings propose. Resolves to whether anything was new. */
  async makeSnippets(logs: readonly DocumentLog[], findings: readonly Finding[]): Promise<boolean> {
    let isNew = false;
    for (const log of logs) {
      const known = this.documents.get(log.id);
      const proposals = findings
        .flatMap((finding) => (documentOf(finding) === log.id ? (proposalToShow(finding) ?? []) : []))
        .slice(0, MAX_SNIPPETS);
      const proposed = `${known?.texts.size} ${proposals.map(keyOf).join()}`;
      if (!known || !proposals.length || known.proposed === proposed) continue;
      known.proposed = proposed;
      const snippets = await this.host.edit(log, proposals, known.texts);
      if (known.proposed === proposed) known.extras.snippets = snippets;
      isNew = true;
    }
    return isNew;
  }

  /** The recorded logs in the user's own terms, with what has been read so far. */
  withFacts(logs: readonly DocumentLog[]): DocumentLog[] {
    return logs.map((log) => ({ ...this.written.asWritten(log), ...this.documents.get(log.id)?.extras }));
  }

  private knownOf(document: string): Known {
    const known = this.documents.get(document) ?? { readings: new Map(), texts: new Map(), extras: {} };
    this.documents.set(document, known);
    return known;
  }

  private search(model: Model, document: PageDocument): boolean {
    const query = this.host.findFiles && fileQueryOf(model, document);
    if (!query) return false;
    const [known, question] = [this.knownOf(document.id), JSON.stringify(query)];
    if (known.search?.question === question) return false;
    const ask = async (): Promise<void> => {
      const urls = await this.host.findFiles?.(query);
      if (urls?.length && known.search?.question === question) known.extras.siteFiles = urls;
    };
    known.search = { question, done: ask() };
    return true;
  }

  private begin(file: FileToRead): boolean {
    const { document, url, whole, names } = file;
    const known = this.knownOf(document);
    const before = known.readings.get(url);
    const question = JSON.stringify([whole, names, file.offered]);
    if (before?.question === question || (before?.facts && !before.facts.skimmed)) return false;

    const read = async (): Promise<void> => {
      const text = await this.written.read(document, url);
      const facts = text === undefined ? undefined : await this.host.parse(file, text);
      if (text === undefined || !facts || known.readings.get(url) !== reading) return;
      reading.facts = facts;
      if (!facts.skimmed) known.texts.set(url, text);
      known.extras.files = [...known.readings.values()].flatMap((other) => other.facts ?? []);
    };
    const reading: Reading = { question, facts: before?.facts, done: read() };
    known.readings.set(url, reading);
    return true;
  }
}

/** An id begins with that of its document. */
function documentOf({ withholds, evidence }: Finding): string | undefined {
  return withholds?.document ?? evidence?.id.split(':')[0];
}
