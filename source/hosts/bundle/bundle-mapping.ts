import type { DocumentLog } from '../../../trace/document-log.ts';
import type { HostMapping, MappingTools } from '../mapping.ts';

export class BundleMapping implements HostMapping {
  constructor(readonly tools: MappingTools) {}

  catchUp(): Promise<boolean> {
    return Promise.resolve(false);
  }

  asWritten(log: DocumentLog): DocumentLog {
    return log;
  }

  textOf(): string | undefined {
    return undefined;
  }
}
