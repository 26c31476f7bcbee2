// All that the panel knows of where it runs: messages in, commands out.
import type { TrialFiles } from '../link/trial.ts';
import type { Trial } from '../trace/events.ts';
import type { FindFiles } from '../trace/files/site-files.ts';
import type { DocumentLog } from '../trace/log/document-log.ts';
import type { Source } from '../trace/model.ts';
import type { CodePlace } from '../trace/start-up/replay.ts';

export type Theme = 'light' | 'dark';

export type HostMessage =
  /** `batch` is the page's own text, not yet validated. */
  | { type: 'batch'; document: string; batch: unknown }
  | { type: 'gone'; document: string }
  /** What was found in documents that started unrecorded. It replaces the previous survey. */
  | { type: 'survey'; results: { document: string; batch: unknown }[] }
  /** A finished recording, in place of a live page. */
  | { type: 'saved'; logs: DocumentLog[] }
  /** Answers `read-source`, and `open-source` where the host has no debugger to open. Without `text` the file could not be read. */
  | { type: 'source'; document: string; url: string; text?: string }
  /** Answers `take-picture`. It is the page's own word, not yet validated. */
  | { type: 'picture'; document: string; picture?: unknown }
  /** Why the host cannot record and what to do about it, or without `text`, that it can. */
  | { type: 'obstacle'; text?: string }
  | { type: 'theme'; theme: Theme };

export type PanelCommand =
  | { type: 'replay'; document: string; after: number }
  | { type: 'reload' }
  /** Run one document again in another order or with edited files, or without `trial` as it is written. */
  | { type: 'try'; document: string; trial?: Trial; files?: TrialFiles }
  | { type: 'take-picture'; document: string }
  | { type: 'open-source'; source: Source }
  | { type: 'read-source'; document: string; url: string };

export interface PanelHost {
  listen(listener: (message: HostMessage) => void): void;
  send(command: PanelCommand): void;
  /** For a host that shows the sketch's code: the place that is replayed or selected, or none. */
  pointAt?(place: CodePlace | undefined): void;
  /** For a host that can look into the page's folder. */
  findFiles?: FindFiles;
  /** False where a page cannot be rerun in another order. */
  readonly canTry?: boolean;
  /** Whether a trial may load a script that the page did not have. The stores forbid an extension that. */
  readonly mayAddScripts?: boolean;
}
