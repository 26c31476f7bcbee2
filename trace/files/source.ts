import type { SourceLocation } from '../events.ts';

export interface Source extends SourceLocation {
  document: string;
  /** The file as its author knows it: the editor's name for a blob, else the URL. */
  path: string;
}
