// Runs a page's script tags in another order, without touching its files. The parser lets observers run between
// inserting a tag and running it.
import { listen } from '../../link/dom-link.ts';
import type { Patcher } from '../page/patcher.ts';
import { realAddress, writtenAddress } from './editor-names.ts';
import { ScriptReplay } from './script-replay.ts';

/** Chromium loads the `src` that a tag has by then. Firefox has already read it. */
const TAKES_NEW_SOURCE = !('mozInnerScreenX' in window);

/**
 * `paths` are the tags to move, in the order wanted. Call this before anything else watches for tags. That one has gone
 * from the page shows only when parsing ends, and by then the others have run in the wrong places.
 */
export function reorderScripts(paths: string[], patcher: Patcher, onMissing: (path: string) => void): void {
  const queue = [...paths];
  const unseen = new Set(paths);
  const replay = new ScriptReplay();

  const onTag = (script: HTMLScriptElement): void => {
    const own = writtenAddress(script.src);
    if (!replay.owns(script)) unseen.delete(own);
    const wanted = (paths.includes(own) && !replay.owns(script) && queue.shift()) || own;
    if (wanted !== own) {
      // The hash was for the other file.
      script.removeAttribute('integrity');
      script.src = realAddress(wanted);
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
  const onParsed = patcher.guarded(() => {
    const [missing] = unseen;
    if (document.readyState === 'interactive' && missing !== undefined) onMissing(missing);
  });
  if (!paths.length) return;
  tags.observe(document, { childList: true, subtree: true });
  patcher.untilStopped(() => tags.disconnect());
  patcher.untilStopped(listen(document, 'readystatechange', onParsed));
}
