import { useState, type ReactNode } from 'react';
import { Dialog } from './dialog.tsx';
import { copyText } from './hand-over.ts';

const CONFIRMATION_TIME = 2000;

/** With `file`, the snippet is the whole of the file of that name. */
export function CopyFixButton({ snippet, file }: { snippet: string; file?: string }): ReactNode {
  const [outcome, setOutcome] = useState<'copied' | 'refused'>();
  const copy = (): void => {
    if (!copyText(snippet)) return setOutcome('refused');
    setOutcome('copied');
    setTimeout(() => setOutcome(undefined), CONFIRMATION_TIME);
  };
  return (
    <>
      <button title={file ? `Copy the whole of ${file}, with the edits` : snippet} onClick={copy}>
        {outcome === 'copied' ? 'Copied' : file ? 'Copy' : 'Copy fix'}
      </button>
      {outcome === 'refused' && (
        <Dialog title="Select and copy the fix" className="snippet" onClose={() => setOutcome(undefined)}>
          <pre tabIndex={0}>{snippet}</pre>
        </Dialog>
      )}
    </>
  );
}
