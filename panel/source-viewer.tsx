import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { describeSource } from '../trace/file-names.ts';
import { IconButton } from './icon.tsx';
import type { OpenSource } from './panel-store.ts';
import { excerpt } from './source-excerpt.ts';

/** Shows a file where no debugger can be opened on it: in the playground, and for a frame in Firefox. */
export function SourceViewer({ source, text, onClose }: OpenSource & { onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const lines = useMemo(
    () => (text === undefined ? [] : excerpt(text, source.line, source.column)),
    [text, source],
  );
  useEffect(() => {
    dialog.current?.showModal();
    dialog.current?.querySelector('[aria-current]')?.scrollIntoView({ block: 'center' });
  }, [lines]);

  return (
    <dialog ref={dialog} className="source-viewer" aria-label="Source" onClose={onClose}>
      <header>
        <h2 title={source.path}>{describeSource(source)}</h2>
        <IconButton icon="close" label="Close source" onClick={() => dialog.current?.close()} />
      </header>
      {text === undefined ? (
        <p>
          This file cannot be read from here. Open <code>{source.path}</code> in your editor or the browser's
          debugger
          {source.line !== undefined && `, at line ${source.line}`}.
        </p>
      ) : (
        <pre tabIndex={0}>
          {lines.map(({ number, text: code }) => (
            <div key={number} data-line={number} aria-current={number === source.line || undefined}>
              {code}
            </div>
          ))}
        </pre>
      )}
    </dialog>
  );
}
