// A bundler or the web editor stands between the user's files and the browser. A mapping undoes its work, before a
// log is folded or saved, so that nothing else has to know of it.
import type { DocumentLog } from '../../trace/log/document-log.ts';
import type { RunJob } from './jobs.ts';

/** One for each document and kind of host. On a page that is not of its kind it changes nothing. */
export interface HostMapping {
  /** Reads what the log has come to need. Resolves to whether `asWritten` would now answer otherwise. */
  catchUp(log: DocumentLog): Promise<boolean>;
  /** With the user's own addresses, lines and names. An event that is the same as last time stays the same object. */
  asWritten(log: DocumentLog): DocumentLog;
  /** The user's text of an address that `asWritten` has given. */
  textOf(url: string): string | undefined;
  /** Takes over the reading of another such address, at which the browser would not find the file. */
  readOriginal?(url: string): Promise<string | undefined> | undefined;
  /** A line of the console, with the user's own names and lines. */
  wording?(text: string): string;
}

export interface MappingTools {
  /** A file as the browser has it, or nothing if it cannot be read. */
  read(url: string): Promise<string | undefined>;
  run: RunJob;
}
