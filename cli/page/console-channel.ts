// `check` hears from the page through the console: that reaches it from every frame and adds no global.
export const CHANNEL = 'p5-addon-inspector:batch';
/** Dispatched on a document to make its relay say that it is still there. */
export const ROLL_CALL_EVENT = 'p5-addon-inspector:roll-call';
export const SPEAK_UP_EVENT = 'p5-addon-inspector:speak-up';
/** With `{ document, url, answer }`. The relay of that document cancels it, and calls `answer` with the file's text. */
export const READ_EVENT = 'p5-addon-inspector:read';
/** The recorder finds its own frames in a stack by this name. */
export const RECORDER_URL = 'p5-addon-inspector.js';
