// Runs a page's script tags in another order, without touching its files. The parser lets observers run between
// inserting a tag and loading it, and a new `src` given then is the one that loads.
import { editorPaths } from '../page-files.ts';
import type { Patcher } from '../patcher.ts';

/** `paths` are the tags to move, in the order wanted. Create this before anything else that watches for tags. */
export function reorderScripts(paths: string[], patcher: Patcher): void {
  const queue = [...paths];
  const onTag = (script: HTMLScriptElement): void => {
    const blobs = editorPaths();
    const own = blobs.get(script.src) ?? script.src;
    const wanted = paths.includes(own) ? queue.shift() : undefined;
    if (wanted === undefined || wanted === own) return;
    // The hash was for the other file.
    script.removeAttribute('integrity');
    script.src = [...blobs].find(([, path]) => path === wanted)?.[0] ?? wanted;
  };
  const tags = new MutationObserver(
    patcher.guarded((records) => {
      if (document.readyState !== 'loading' || !queue.length) return tags.disconnect();
      for (const { addedNodes } of records)
        for (const node of addedNodes) if (node instanceof HTMLScriptElement) onTag(node);
    }),
  );
  tags.observe(document, { childList: true, subtree: true });
  patcher.untilStopped(() => tags.disconnect());
}
