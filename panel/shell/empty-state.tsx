import type { ReactNode } from 'react';
import { usePanel } from '../state/panel-context.ts';

export function EmptyState({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="empty-state">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function NothingMatches(): ReactNode {
  if (!usePanel().scope.filtering) {
    return (
      <EmptyState title="No addon has been recorded">
        <p>The Loading view shows the scripts of the page.</p>
      </EmptyState>
    );
  }
  return (
    <EmptyState title="Nothing matches the filter">
      <p>Change or clear the filter to see more.</p>
    </EmptyState>
  );
}
