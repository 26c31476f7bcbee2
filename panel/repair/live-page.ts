import type { DocumentLog } from '../../trace/log/document-log.ts';
import type { Model } from '../../trace/model.ts';
import type { PanelCommand } from '../host.ts';
import type { PageTexts } from '../state/page-texts.ts';

/** What a search needs of the page that is being recorded. */
export interface LivePage {
  logs(): DocumentLog[];
  /** With what has been read of the page's files and source maps. */
  model(): Model;
  send(command: PanelCommand): void;
  texts: PageTexts;
  /** Of a document's canvas, as a `data:` address. */
  picture(document: string): Promise<string | undefined>;
  mayAddScripts: boolean;
}
