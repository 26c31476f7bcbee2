import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { describeSource } from '../../trace/files/file-names.ts';
import { Dialog } from '../parts/dialog.tsx';
import type { OpenSource } from '../state/panel-store.ts';
import { excerpt } from './source-excerpt.ts';

/** Shows a file where no debugger can be opened on it: in the playground, and for a frame in Firefox. */
export function SourceViewer({ source, text, onClose }: OpenSource & { onClose: () => void }): ReactNode {
  const code = useRef<HTMLPreElement>(null);
  const lines = useMemo(
    () => (text === undefined ? [] : excerpt(text, source.line, source.column)),
    [text, source],
  );
  useEffect(() => {
    code.current?.querySelector('[aria-current]')?.scrollIntoView({ block: 'center' });
  }, [lines]);

  return (
    <Dialog title={describeSource(source)} className="source-viewer" onClose={onClose}>
      {text === undefined ? (
        <p>
          This file cannot be read from here. Open <code>{source.path}</code> in your editor or the browser's
          debugger
          {source.line !== undefined && `, at line ${source.line}`}.
        </p>
      ) : (
        <pre ref={code} tabIndex={0}>
          {lines.map(({ number, text: line }) => (
            <div key={number} data-line={number} aria-current={number === source.line || undefined}>
              {line}
            </div>
          ))}
        </pre>
      )}
    </Dialog>
  );
}
