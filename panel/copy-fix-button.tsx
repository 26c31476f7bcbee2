import { useState, type ReactNode } from 'react';
import { Dialog } from './dialog.tsx';
import { copyText } from './hand-over.ts';

const CONFIRMATION_TIME = 2000;

export function CopyFixButton({ snippet }: { snippet: string }): ReactNode {
  const [outcome, setOutcome] = useState<'copied' | 'refused'>();
  const copy = (): void => {
    if (!copyText(snippet)) return setOutcome('refused');
    setOutcome('copied');
    setTimeout(() => setOutcome(undefined), CONFIRMATION_TIME);
  };
  return (
    <>
      <button title={snippet} onClick={copy}>
        {outcome === 'copied' ? 'Copied' : 'Copy fix'}
      </button>
      {outcome === 'refused' && (
        <Dialog title="Select and copy the fix" className="snippet" onClose={() => setOutcome(undefined)}>
          <pre tabIndex={0}>{snippet}</pre>
        </Dialog>
      )}
    </>
  );
}
