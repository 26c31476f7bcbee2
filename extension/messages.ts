// What travels between a relay, the background and a panel.
import type { FromRelay, ToRelay } from '../link/relay.ts';

/** A port's name is one of these, then the inspected tab's id or the relay's document id. */
export const PANEL_PORT = 'panel:';
export const RELAY_PORT = 'relay:';

export interface SurveyResult {
  document: string;
  batch: string;
}

export type ToBackground =
  { type: 'survey' } | { type: 'play-in-editor' } | { type: 'to-relay'; document: string; command: ToRelay };

export type ToPanel =
  /** The scripts are registered, so a reload will be recorded. */
  | { type: 'ready'; hostAccess: boolean }
  | { type: 'from-relay'; document: string; message: FromRelay }
  | { type: 'gone'; document: string }
  /** Answers `play-in-editor`. */
  | { type: 'played'; inEditor: boolean }
  /** Without results if the browser keeps extensions off the page. */
  | { type: 'survey'; results?: SurveyResult[] };
