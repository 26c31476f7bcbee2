import { useEffect, type RefObject } from 'react';

const REMEMBERED = 20;

/**
 * When the focused control leaves the panel, as a pane's Close button does, the focus goes back to where it was
 * before. The browser would drop it, and send a keyboard user to the start.
 */
export function useKeptFocus(panel: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const root = panel.current;
    if (!root) return;
    let visited: HTMLElement[] = [];
    let wasInDetails = false;
    const remember = ({ target }: FocusEvent): void => {
      if (!(target instanceof HTMLElement)) return;
      visited = [...visited.slice(-REMEMBERED), target];
      wasInDetails = target.closest('.details') !== null;
    };
    const observer = new MutationObserver(() => {
      if (visited.at(-1)?.isConnected !== false) return;
      // A link in the details replaces them, and the reader goes on there.
      const inDetails = wasInDetails && root.querySelector<HTMLElement>('.details .facts');
      visited = visited.filter(({ isConnected }) => isConnected);
      if (document.activeElement !== document.body || !document.hasFocus()) return;
      (
        inDetails ||
        visited.at(-1) ||
        root.querySelector<HTMLElement>('[role=tab][aria-selected=true]') ||
        root.querySelector('button')
      )?.focus({ preventScroll: true });
    });
    root.addEventListener('focusin', remember);
    observer.observe(root, { childList: true, subtree: true });
    return () => {
      root.removeEventListener('focusin', remember);
      observer.disconnect();
    };
  }, [panel]);
}
