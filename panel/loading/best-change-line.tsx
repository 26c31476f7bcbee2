import type { ReactNode } from 'react';
import { describeSaving, type BestChange } from '../../trace/start-up/best-change.ts';
import { usePanel } from '../state/panel-context.ts';

export function BestChangeLine({ change }: { change: BestChange }): ReactNode {
  const { select } = usePanel();
  return (
    <span className="best-change">
      <button className="link" title="Show its row" onClick={() => select({ kind: 'span', id: change.span })}>
        To save {describeSaving(change)}
      </button>
      : {change.advice}
    </span>
  );
}
