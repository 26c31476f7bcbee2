// `check` hears from the page through the console: that reaches it from every frame and adds no global.
export const CHANNEL = 'p5-addon-inspector:batch';
/** Dispatched on a document to make its relay say that it is still there. */
export const ROLL_CALL_EVENT = 'p5-addon-inspector:roll-call';
