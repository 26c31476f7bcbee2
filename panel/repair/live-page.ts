import type { DocumentLog } from '../../trace/document-log.ts';
import type { PanelCommand } from '../host.ts';
import type { PageTexts } from '../page-texts.ts';

/** What a search needs of the page that is being recorded. */
export interface LivePage {
  logs(): DocumentLog[];
  send(command: PanelCommand): void;
  texts: PageTexts;
  /** Of a document's canvas, as a `data:` address. */
  picture(document: string): Promise<string | undefined>;
  mayAddScripts: boolean;
}
