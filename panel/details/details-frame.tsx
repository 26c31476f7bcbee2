import type { ReactNode } from 'react';
import type { Source } from '../../trace/model.ts';
import { IconButton } from '../icon.tsx';
import { usePanel } from '../panel-context.ts';

export function DetailsFrame({
  title,
  source,
  children,
}: {
  title: string;
  source?: Source;
  children: ReactNode;
}): ReactNode {
  const { select, openSource } = usePanel();
  return (
    <aside className="details" aria-label="Details">
      <header>
        <h2 title={title}>{title}</h2>
        {source && <button onClick={() => openSource(source)}>Open source</button>}
        <IconButton icon="close" label="Close details" onClick={() => select(undefined)} />
      </header>
      <dl tabIndex={0}>{children}</dl>
    </aside>
  );
}

/** Leaves itself out when it has nothing to show. */
export function Fact({ label, children }: { label: string; children: ReactNode }): ReactNode {
  if (!children || (Array.isArray(children) && !children.length)) return null;
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}
