import type { ReactNode } from 'react';

export function EmptyState({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="empty-state">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function NothingMatches(): ReactNode {
  return (
    <EmptyState title="Nothing matches the filter">
      <p>Change or clear the filter to see more.</p>
    </EmptyState>
  );
}
