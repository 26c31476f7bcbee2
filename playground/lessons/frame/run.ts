/** All that a lesson's frame is given. It can fetch nothing. */
export interface Run {
  recorder: string;
  /** Names and code, in the order of their script tags. */
  scripts: [string, string][];
  files: Record<string, string>;
  /** How long each file takes to arrive, in milliseconds. */
  latency: number;
}

/** The id of the element that holds the run as JSON. */
export const RUN_ELEMENT = 'lesson-run';
/** What relative paths resolve against. No such host can exist. */
export const LESSON_ORIGIN = 'https://lesson.invalid';
