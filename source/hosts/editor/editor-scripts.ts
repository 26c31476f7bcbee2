// How to tell the scripts that the editor adds to every sketch.

export const PREVIEW_SCRIPT = /\/previewScripts\.[^/]*js(\?.*)?$/;
/** The script that lists the project's blobs. */
export const PRELUDE = /^\s*window\.(offs|objectUrls) = /;
export const PRELUDE_GLOBALS = ['offs', 'objectUrls', 'objectPaths', 'editorOrigin', '__jshintErrors'];
/** What the script for accessible output adds to p5. */
export const ACCESSIBLE_MEMBER = 'ensureAccessibleCanvas';
/** In a file that the editor has printed anew. */
export const LOOP_GUARD = /\bwindow\.loopProtect\.hit\(/;
/** In place of a file's name. An upload has a random one, and the time of the Play. */
export const MADE_UP_ADDRESS =
  /blob:https?:\/\/[^/\s]+\/[\da-f-]{36}|https?:\/\/[^\s'"]*?\/[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(\.\w+)(?:\?v=\d+)?/g;
