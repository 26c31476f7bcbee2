// Takes each document's log through the mappings.
import type { DocumentLog } from '../../trace/log/document-log.ts';
import { BundleMapping } from './bundle/bundle-mapping.ts';
import { EditorMapping } from './editor/editor-mapping.ts';
import type { RunJob } from './jobs.ts';
import type { HostMapping } from './mapping.ts';

export interface MappingHost {
  /** Nothing if the file cannot be read. */
  read(document: string, url: string): Promise<string | undefined>;
  run: RunJob;
}

export class WrittenLogs {
  private readonly mappings = new Map<string, HostMapping[]>();

  constructor(private readonly host: MappingHost) {}

  /** Takes the logs as they were recorded. Resolves to whether anything was new. */
  async catchUp(logs: readonly DocumentLog[]): Promise<boolean> {
    for (const document of this.mappings.keys()) {
      if (!logs.some(({ id }) => id === document)) this.mappings.delete(document);
    }
    const news = await Promise.all(
      logs.map(async (recorded) => {
        let [log, isNew] = [recorded, false];
        for (const mapping of this.mappingsOf(log.id)) {
          isNew = (await mapping.catchUp(log)) || isNew;
          log = mapping.asWritten(log);
        }
        return isNew;
      }),
    );
    return news.includes(true);
  }

  asWritten(recorded: DocumentLog): DocumentLog {
    return this.mappingsOf(recorded.id).reduce((log, mapping) => mapping.asWritten(log), recorded);
  }

  /** The text of a file that the browser does not have as it was written. */
  textOf(document: string, url: string): string | undefined {
    return this.mappings
      .get(document)
      ?.map((mapping) => mapping.textOf(url))
      .findLast((text) => text !== undefined);
  }

  /** A file as the user wrote it. */
  async read(document: string, url: string): Promise<string | undefined> {
    const text = this.textOf(document, url);
    if (text !== undefined) return text;
    for (const mapping of this.mappings.get(document) ?? []) {
      const reading = mapping.readOriginal?.(url);
      if (reading) return reading;
    }
    return this.host.read(document, url);
  }

  /** The console does not say which document a line is from. */
  wording(text: string): string {
    return [...this.mappings.values()]
      .flat()
      .reduce((worded, mapping) => mapping.wording?.(worded) ?? worded, text);
  }

  private mappingsOf(document: string): HostMapping[] {
    const known = this.mappings.get(document);
    if (known) return known;
    const { host } = this;
    const tools = { read: (url: string) => host.read(document, url), run: host.run };
    const mappings = [new EditorMapping(tools), new BundleMapping(tools)];
    this.mappings.set(document, mappings);
    return mappings;
  }
}
