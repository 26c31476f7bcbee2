// Keeps each document's log whole, by asking the page again for whatever did not arrive.
import { appendBatch, emptyLog, type DocumentLog } from '../../trace/log/document-log.ts';
import { MessageLimit } from './message-limit.ts';

// A replay that was lost with its connection is asked for again after this long.
const REPLAY_RETRY = 1000;

export class LiveLogs {
  private readonly byDocument = new Map<string, DocumentLog>();
  private readonly replayTimers = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly limit = new MessageLimit();

  constructor(private readonly askForReplay: (document: string, after: number) => void) {}

  get logs(): DocumentLog[] {
    return [...this.byDocument.values()];
  }

  /** False if the batch was passed over, in which case it is asked for again. */
  append(document: string, batch: unknown): boolean {
    if (!this.limit.allows(performance.now())) {
      this.requestReplayLater(document);
      return false;
    }
    const { log, gap } = appendBatch(this.byDocument.get(document) ?? emptyLog(document), batch);
    if (!gap) this.put(log);
    else if (!this.replayTimers.has(document)) this.requestReplay(document);
    return !gap;
  }

  put(log: DocumentLog): void {
    this.cancelReplay(log.id);
    this.byDocument.set(log.id, log);
  }

  forget(document: string): void {
    this.cancelReplay(document);
    this.byDocument.delete(document);
  }

  private requestReplayLater(document: string): void {
    if (this.replayTimers.has(document)) return;
    this.replayTimers.set(
      document,
      setTimeout(() => this.requestReplay(document), REPLAY_RETRY),
    );
  }

  private requestReplay(document: string): void {
    this.cancelReplay(document);
    this.requestReplayLater(document);
    this.askForReplay(document, this.byDocument.get(document)?.last ?? 0);
  }

  private cancelReplay(document: string): void {
    clearTimeout(this.replayTimers.get(document));
    this.replayTimers.delete(document);
  }
}
