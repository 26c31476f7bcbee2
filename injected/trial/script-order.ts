// Runs a page's script tags in another order, without touching its files. The parser lets observers run between
// inserting a tag and running it.
import { editorPaths } from '../page-files.ts';
import type { Patcher } from '../patcher.ts';
import { ScriptReplay } from './script-replay.ts';

/** Chromium loads the `src` that a tag has by then. Firefox has already read it. */
const TAKES_NEW_SOURCE = !('mozInnerScreenX' in window);

/** `paths` are the tags to move, in the order wanted. Call this before anything else watches for tags. */
export function reorderScripts(paths: string[], patcher: Patcher): void {
  const queue = [...paths];
  const replay = new ScriptReplay();

  const onTag = (script: HTMLScriptElement): void => {
    const blobs = editorPaths();
    const own = blobs.get(script.src) ?? script.src;
    const wanted = (paths.includes(own) && !replay.owns(script) && queue.shift()) || own;
    if (wanted !== own) {
      // The hash was for the other file.
      script.removeAttribute('integrity');
      script.src = [...blobs].find(([, path]) => path === wanted)?.[0] ?? wanted;
    }
    if (!TAKES_NEW_SOURCE && (wanted !== own || replay.started)) replay.take(script);
  };
  const tags = new MutationObserver(
    patcher.guarded((records) => {
      if (document.readyState !== 'loading') return tags.disconnect();
      for (const { addedNodes } of records) {
        for (const node of addedNodes) if (node instanceof HTMLScriptElement) onTag(node);
      }
    }),
  );
  if (paths.length) tags.observe(document, { childList: true, subtree: true });
  patcher.untilStopped(() => tags.disconnect());
}
