// What `view` tells the playground to show, as `content.json`.
import type { DocumentLog } from '../trace/log/document-log.ts';

export interface PlaygroundSketch {
  title: string;
  about: string;
  url: string;
}

export interface PlaygroundContent {
  sketches: PlaygroundSketch[];
  /** Whether the lessons are offered too. */
  lessons?: boolean;
  /** Whether `nearby-files.json` answers a query about the sketch's folder. */
  findsFiles?: boolean;
  /** A saved recording, in place of sketches. */
  logs?: DocumentLog[];
}
