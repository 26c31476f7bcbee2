// What the web editor calls each file, and which file holds the sketch.
import { addNew } from '../page/add-new.ts';
import { isFunction, ownValue } from '../page/natives.ts';
import type { Undo } from '../page/patcher.ts';
import { unwrap } from '../page/unwrap.ts';
import { editorPaths } from './page-files.ts';
import type { Tools } from './tools.ts';

type Needs = Pick<Tools, 'log' | 'scriptBoundary'>;

/** The script after which a global `setup` or `draw` appears is the sketch's. */
export function watchSketchFile({ log, scriptBoundary }: Needs): Undo {
  const stop = scriptBoundary.on((script) => {
    if (!script || !['setup', 'draw'].some((name) => isFunction(unwrap(ownValue(window, name))))) return;
    log.emit({ type: 'sketch-file', url: script.url });
    stop();
  });
  return stop;
}

export function watchEditorNames({ log, scriptBoundary }: Needs): Undo {
  const named = new Set<string>();
  return scriptBoundary.on(() => {
    for (const [url, path] of editorPaths()) {
      if (addNew(named, url)) log.emit({ type: 'file-name', url, path });
    }
  });
}
