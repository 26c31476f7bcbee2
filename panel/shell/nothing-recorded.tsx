import type { ReactNode } from 'react';
import { EmptyState } from './empty-state.tsx';

export function NothingRecorded({
  reloaded,
  onReload,
}: {
  reloaded: boolean;
  onReload?: () => void;
}): ReactNode {
  if (!onReload) {
    return (
      <EmptyState title="This recording has no p5 in it">
        <p>Record a page that loads p5.js, and open that trace.</p>
      </EmptyState>
    );
  }
  return (
    <EmptyState title={reloaded ? 'Waiting for p5' : 'No p5 seen yet'}>
      <p>
        {reloaded
          ? 'The inspector is watching, and no p5.js has run yet. Check that the page loads p5 and that its address is right.'
          : 'The inspector has to be there when a sketch starts. Reload the page to record it.'}{' '}
        In the p5.js web editor, press Play: this button does the same there, and reloads nothing.
      </p>
      <button className="primary" onClick={onReload}>
        Reload and record
      </button>
    </EmptyState>
  );
}
