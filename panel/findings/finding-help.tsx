import Markdown from 'markdown-to-jsx/react';
import type { ReactNode } from 'react';
import { MANUAL } from '../../trace/findings/manual.ts';
import { Dialog } from '../parts/dialog.tsx';

// The other pages of the manual are not in the panel, so a link to one would lead nowhere.
const OPTIONS = {
  disableParsingRawHTML: true,
  overrides: { a: ({ children }: { children: ReactNode }) => children },
};

/** The manual's entry for a code. It is part of the panel, so it needs no connection. */
export function FindingHelp({ code, onClose }: { code: string; onClose: () => void }): ReactNode {
  return (
    <Dialog title={code} className="finding-help" onClose={onClose}>
      <article tabIndex={0}>
        <Markdown options={OPTIONS}>{MANUAL.get(code) ?? ''}</Markdown>
      </article>
    </Dialog>
  );
}
